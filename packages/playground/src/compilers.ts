import {
  createCompiler,
  type Compiler,
  type FieldSchema,
  type Plugin,
  type Result,
} from '@harvestql/core';
import { basicOperators } from '@harvestql/operators-basic';
import { rangeOperators } from '@harvestql/operators-range';
import { textOperators } from '@harvestql/operators-text';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { textSyntax } from '@harvestql/syntax-text';
import { memory, type Predicate } from '@harvestql/target-memory';
import { DEFAULT_TARGET, targetNamed, targetNames } from '@harvestql/targets';
import { compileOnService, servedTargets } from './served-targets.js';

export interface Settings {
  /** The names of the plugins that are switched off. */
  readonly off: readonly string[];
  readonly timeZone: string;
  readonly calendarDays: readonly string[];
  readonly defaultFields: readonly string[];
  readonly target: string;
  readonly index: string;
}

export type Compiled = Result<{ readonly output: unknown }>;

/** A target that the Output tab shows. `compile` fails if the target cannot be set up. */
export interface ShownTarget {
  readonly name: string;
  compile(query: string): Compiled | Promise<Compiled>;
}

export interface Compilers {
  readonly es7: Compiler;
  readonly shown: readonly ShownTarget[];
  readonly memory: Compiler<Predicate>;
  readonly schema: FieldSchema | undefined;
}

export function allPlugins(defaultFields: readonly string[]): Plugin[] {
  return [basicOperators(), textOperators(), rangeOperators(), textSyntax({ defaultFields })];
}

/** Throws a `SetupError` for a bad mapping or time zone. */
export function createCompilers(settings: Settings, mapping: string): Compilers {
  const { off, timeZone, calendarDays, defaultFields } = settings;
  const schema = mapping.trim() === '' ? undefined : schemaFromMapping(mapping);
  const plugins = allPlugins(defaultFields).filter(({ name }) => !off.includes(name));
  const options = { plugins, schema, timeZone, calendarDays };
  const compilerFor = (name: string): Compiler =>
    createCompiler({ ...options, target: targetNamed(name, { index: settings.index }) });
  function show(name: string): ShownTarget {
    let compiler: Compiler | undefined;
    return {
      name,
      compile: servedTargets().includes(name)
        ? (query) => compileOnService({ ...settings, target: name, mapping, query })
        : (query) => (compiler ??= compilerFor(name)).compile(query),
    };
  }
  // The chosen target stands beside the first of the others.
  const beside = targetNames().filter((name) => name !== settings.target);
  return {
    es7: compilerFor(DEFAULT_TARGET),
    shown: [settings.target, ...beside.slice(0, 1)].map(show),
    memory: createCompiler({ ...options, target: memory() }),
    schema,
  };
}
