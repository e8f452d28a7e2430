import {
  createCompiler,
  type Compiler,
  type FieldSchema,
  type Plugin,
  type Result,
  type Validation,
} from '@harvestql/core';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { planRecheck } from '@harvestql/recheck';
import { memory, type Predicate } from '@harvestql/target-memory';
import { DEFAULT_TARGET, targetNamed, targetNames } from '@harvestql/targets';
import type { Vocabulary } from './editor/options.js';
import { compilerOptions } from './plugins.js';
import type { Settings } from './settings.js';
import { compileOnService, servedTargets } from './served-targets.js';

/** `candidates` is the search before a recheck, of a query that the target cannot write. */
export type Compiled = Result<{ readonly output: unknown }> & { readonly candidates?: unknown };

/** A target that the Output tab shows. `compile` fails if the target cannot be set up. */
export interface ShownTarget {
  readonly name: string;
  compile(query: string): Compiled | Promise<Compiled>;
}

export interface Compilers extends Vocabulary {
  readonly es7: Compiler;
  readonly shown: readonly ShownTarget[];
  readonly memory: Compiler<Predicate>;
  /** Also takes a query that needs a recheck. */
  check(query: string): Validation;
}

export interface Surroundings {
  readonly plugins?: readonly Plugin[];
  /** The mapping is that of the user's files, so it goes to no service. */
  readonly isPrivate?: boolean;
  /** Of a backend that has no mapping. It holds until the user pastes one. */
  readonly schema?: FieldSchema;
}

/** Throws a `SetupError` for a bad mapping or time zone. */
export function createCompilers(
  settings: Settings,
  mapping: string,
  { plugins, isPrivate, schema: unmapped }: Surroundings = {},
): Compilers {
  const schema = mapping.trim() === '' ? unmapped : schemaFromMapping(mapping);
  const options = { ...compilerOptions(settings, plugins), schema };
  const compilerFor = (name: string): Compiler =>
    createCompiler({ ...options, target: targetNamed(name, { index: settings.index }) });
  function show(name: string): ShownTarget {
    let compiler: Compiler | undefined;
    function compile(query: string): Compiled | Promise<Compiled> {
      if (!servedTargets().includes(name)) return compiled((compiler ??= compilerFor(name)), query);
      if (isPrivate) {
        throw new Error(
          'This target runs on the service, and nothing of your files is sent there.',
        );
      }
      // The service does not know a demo's lists and cohorts.
      const whole = plugins?.length ? es7.parse(query, { inline: true }) : undefined;
      const sent = whole?.ok ? JSON.stringify(whole.query) : query;
      return compileOnService({ ...settings, target: name, mapping, query: sent });
    }
    return { name, compile };
  }
  const es7 = compilerFor(DEFAULT_TARGET);
  // The chosen target stands beside the first of the others.
  const beside = targetNames().filter((name) => name !== settings.target);
  return {
    es7,
    shown: [settings.target, ...beside.slice(0, 1)].map(show),
    memory: createCompiler({ ...options, target: memory() }),
    schema,
    operators: es7.operators,
    definitions: es7.definitions(),
    check(query) {
      const validation = es7.validate(query);
      return (needsRecheck(validation) && planOf(es7, query)) || validation;
    },
  };
}

function compiled(compiler: Compiler, query: string): Compiled {
  const result = compiler.compile(query);
  return needsRecheck(result) ? { ...result, candidates: planOf(compiler, query)?.search } : result;
}

function needsRecheck({ diagnostics }: Validation): boolean {
  return diagnostics.some(({ code }) => code === 'needs-recheck');
}

function planOf(
  compiler: Compiler,
  query: string,
): (Validation & { search?: unknown }) | undefined {
  const prepared = compiler.prepare(query);
  return prepared.ok ? planRecheck(prepared) : undefined;
}
