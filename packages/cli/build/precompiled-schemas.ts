import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { basicOperators } from '@harvestql/operators-basic';
import { rangeOperators } from '@harvestql/operators-range';
import { textOperators } from '@harvestql/operators-text';
import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import type { Plugin } from 'esbuild';
import { optionsSchema } from '../../core/src/stages/validate/compile-operators.js';
import { AJV_OPTIONS } from '../../core/src/stages/validate/schema-compiler.js';
import { NODE_SCHEMAS } from '../../core/src/stages/validate/shapes.js';

/**
 * Swaps core's schema compiler for one that has ajv's code for the built-in schemas ready, and
 * starts ajv itself only for a plugin's schema.
 */
export function precompiledSchemas(): Plugin {
  return {
    name: 'precompiled-schemas',
    setup(build) {
      // The ready code's few helpers are bundled, although ajv itself is not.
      build.onResolve({ filter: /^ajv\/dist\/runtime\// }, ({ path }) => ({
        path: createRequire(import.meta.url).resolve(path),
      }));
      build.onLoad(
        { filter: /core[\\/]dist[\\/]stages[\\/]validate[\\/]schema-compiler\.js$/ },
        ({ path }) => ({
          contents: replacement(),
          resolveDir: dirname(path),
        }),
      );
    },
  };
}

function replacement(): string {
  const operators = [basicOperators(), textOperators(), rangeOperators()].flatMap(
    (plugin) => plugin.operators ?? [],
  );
  const schemas = [
    ...Object.values(NODE_SCHEMAS),
    ...operators.flatMap((operator) =>
      [operator.value ?? [], optionsSchema(operator) ?? []].flat(),
    ),
  ];
  const texts = [...new Set(schemas.map((schema) => JSON.stringify(schema)))];
  const ajv = new Ajv({ ...AJV_OPTIONS, code: { source: true, esm: true } });
  texts.forEach((text, index) => ajv.addSchema(JSON.parse(text), `check${index}`));
  const names = Object.fromEntries(texts.map((_text, index) => [`check${index}`, `check${index}`]));
  return `${standalone.default(ajv, names)}
    const ready = new Map([${texts.map((text, index) => `[${JSON.stringify(text)}, check${index}]`)}]);
    export function createSchemaCompiler() {
      let ajv;
      return (schema) =>
        ready.get(JSON.stringify(schema)) ??
        (ajv ??= new (require('ajv').Ajv)(${JSON.stringify(AJV_OPTIONS)})).compile(schema);
    }`;
}
