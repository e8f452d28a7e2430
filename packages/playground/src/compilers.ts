import { createCompiler, type Compiler, type FieldSchema, type Plugin } from '@harvestql/core';
import { basicOperators } from '@harvestql/operators-basic';
import { rangeOperators } from '@harvestql/operators-range';
import { textOperators } from '@harvestql/operators-text';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { textSyntax } from '@harvestql/syntax-text';
import { es2 } from '@harvestql/target-es2';
import { es7 } from '@harvestql/target-es7';
import { memory, type Predicate } from '@harvestql/target-memory';

export interface Settings {
  /** The names of the plugins that are switched off. */
  readonly off: readonly string[];
  readonly timeZone: string;
  readonly defaultFields: readonly string[];
}

export interface Compilers {
  readonly es7: Compiler;
  readonly es2: Compiler;
  readonly memory: Compiler<Predicate>;
  readonly schema: FieldSchema | undefined;
}

export function allPlugins(defaultFields: readonly string[]): Plugin[] {
  return [basicOperators(), textOperators(), rangeOperators(), textSyntax({ defaultFields })];
}

/** Throws a `SetupError` for a bad mapping or time zone. */
export function createCompilers(settings: Settings, mapping: string): Compilers {
  const { off, timeZone, defaultFields } = settings;
  const schema = mapping.trim() === '' ? undefined : schemaFromMapping(mapping);
  const plugins = allPlugins(defaultFields).filter(({ name }) => !off.includes(name));
  const options = { plugins, schema, timeZone };
  return {
    es7: createCompiler({ ...options, target: es7() }),
    es2: createCompiler({ ...options, target: es2() }),
    memory: createCompiler({ ...options, target: memory() }),
    schema,
  };
}
