import {
  createCompiler,
  type Compiler,
  type CompilerOptions,
  type Operator,
  type Param,
  type Plugin,
  type ServiceProvider,
  type Target,
} from '@harvestql/core';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { memory } from '@harvestql/target-memory';
import { describe, Failures, needsRecheck } from './failures.js';
import { toRecords, type RecordTable, type TestRecord } from './records.js';
import { createTestIndex } from './test-index.js';

interface Case {
  readonly name?: string;
  /** `operator` may be left out if there is only one under test. */
  readonly param: Partial<Param>;
  /** `""`, the record itself, by default. */
  readonly concept?: string;
  /** Names the concept's row, for a reference in the param. */
  readonly as?: string;
}

export interface ValidCase extends Case {
  /** In place of the records of the whole table. */
  readonly records?: RecordTable | readonly TestRecord[];
  readonly ids: readonly (string | number)[];
  /** The codes of the warnings. None are expected by default. */
  readonly warnings?: readonly string[];
}

export interface InvalidCase extends Case {
  readonly code?: string;
  /** A part of the error's message. */
  readonly message?: string | RegExp;
}

export interface OperatorTests extends Pick<CompilerOptions<unknown>, 'clock' | 'timeZone'> {
  /** A create-index body or bare properties. Engines need one. */
  readonly mapping?: object;
  readonly records?: RecordTable | readonly TestRecord[];
  /** Services that it needs, from `provide`. Each takes the place of one that a plugin has. */
  readonly services?: readonly ServiceProvider[];
  /** Other plugins to load, such as one that provides a service or replaces a built-in one. */
  readonly plugins?: readonly Plugin[];
  readonly valid?: readonly ValidCase[];
  readonly invalid?: readonly InvalidCase[];
  /** The URL of a real engine to run on, in place of the memory target. */
  readonly engine?: string;
}

/**
 * Runs tables of cases, and rejects with every failure. Await it inside a test of any runner.
 *
 * @example
 * await testOperator(within, {
 *   records: { near: { weight: 71 }, far: { weight: 90 } },
 *   valid: [{ param: { id: 'weight', value: { of: 70, by: 2 } }, ids: ['near'] }],
 *   invalid: [{ param: { id: 'weight', value: 70 }, code: 'invalid-value' }],
 * });
 */
export async function testOperator(
  subject: Operator | Plugin,
  tests: OperatorTests,
): Promise<void> {
  const { valid = [], invalid = [], mapping, engine, clock, timeZone } = tests;
  if (valid.length + invalid.length === 0) throw new Error('testOperator was given no case.');
  if (engine !== undefined && !mapping) throw new Error('Testing on an engine needs a mapping.');
  const plugin = 'lower' in subject ? { name: subject.name, operators: [subject] } : subject;
  const plugins = withServices([plugin, ...(tests.plugins ?? [])], tests.services ?? []);
  const operator = plugin.operators?.length === 1 ? plugin.operators[0]?.name : undefined;
  const queryOf = ({ concept = '', as, param }: Case): object => ({
    type: 'query',
    term: { type: 'concept', concept, as, params: [{ operator, ...param }] },
  });
  const failures = new Failures();

  const groups = new Map([[tests.records, [] as ValidCase[]]]);
  for (const each of valid) {
    const records = each.records ?? tests.records;
    groups.set(records, [...(groups.get(records) ?? []), each]);
  }
  for (const [table, cases] of groups) {
    const records = toRecords(table ?? []);
    const index = engine && mapping ? await createTestIndex(engine, mapping, records) : undefined;
    try {
      const target: Target<object> = index?.target ?? memory();
      const schema = index?.schema ?? (mapping && schemaFromMapping(mapping));
      const compiler = createCompiler({ plugins, target, schema, clock, timeZone });
      const local = createCompiler({ plugins, target: memory(), schema, clock, timeZone });
      const selectLocally = (output: object): string[] => selectInMemory(output, records);
      for (const each of cases) {
        // No engine decides a reference: an evaluator rechecks it in memory.
        const query = queryOf(each);
        const isLocal = !index || needsRecheck(compiler.validate(query));
        const select = isLocal ? selectLocally : index.search;
        await checkValid(each, query, isLocal ? local : compiler, select, failures);
      }
      if (table !== tests.records) continue;
      for (const each of invalid) checkInvalid(each, queryOf(each), compiler, failures);
    } finally {
      await index?.drop();
    }
  }
  failures.throwIfAny();
}

function withServices(plugins: Plugin[], services: readonly ServiceProvider[]): Plugin[] {
  const provided = plugins.flatMap(({ provides = [] }) =>
    provides.map(({ service }) => service.name),
  );
  const replaces = services.filter(({ service }) => provided.includes(service.name));
  const provides = services.filter((each) => !replaces.includes(each));
  return [...plugins, { name: 'testOperator', provides, replaces }];
}

function selectInMemory(output: object, records: readonly TestRecord[]): string[] {
  const selects = output as (source: unknown, id: string) => boolean;
  return records.filter(({ _id, _source }) => selects(_source, _id)).map(({ _id }) => _id);
}

function nameOf({ name, param }: Case): string {
  return name ?? JSON.stringify(param, (_key, v) => (typeof v === 'bigint' ? `${v}n` : v));
}

async function checkValid(
  each: ValidCase,
  query: object,
  compiler: Compiler<object>,
  select: (output: object) => string[] | Promise<string[]>,
  failures: Failures,
): Promise<void> {
  const result = compiler.compile(query);
  if (!result.ok) return failures.addRefusal(nameOf(each), result.diagnostics);
  const codes = result.diagnostics.map(({ code }) => code).sort();
  if (String(codes) !== String(each.warnings?.toSorted() ?? [])) {
    failures.add(
      nameOf(each),
      `expected the warnings [${each.warnings ?? ''}], but got [${codes}]`,
    );
  }
  await failures.compareIds(nameOf(each), each.ids, () => select(result.output));
}

function checkInvalid(
  each: InvalidCase,
  query: object,
  compiler: Compiler,
  failures: Failures,
): void {
  const { ok, diagnostics } = compiler.validate(query);
  if (ok) return failures.add(nameOf(each), 'expected an error, but it was accepted');
  const { code, message = '' } = each;
  const isExpected = diagnostics.some(
    (error) =>
      error.severity === 'error' &&
      // A crash is no refusal, unless the case asks for it.
      (code === undefined ? error.code !== 'plugin-failed' : error.code === code) &&
      (typeof message === 'string' ? error.message.includes(message) : message.test(error.message)),
  );
  if (!isExpected) failures.add(nameOf(each), `it got another error: ${describe(diagnostics)}`);
}
