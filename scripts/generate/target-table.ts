import { isRunnable } from '@harvestql/evaluator';
import * as harvestql from 'harvestql';
import type { LoadedOperator, Plugin } from 'harvestql';
import {
  CONSTRUCTS,
  FIELD_KINDS,
  paramsFor,
  PLUGIN_OPTIONS,
  SAMPLE_SCHEMA,
} from './target-samples.js';

const { createCompiler, memory, targetNamed, targetNames, textSyntax } = harvestql;

/** Every operator package of the root, so that a new one needs no line here. */
const plugins = [
  ...Object.entries(harvestql).flatMap(([name, make]) =>
    name.endsWith('Operators')
      ? [(make as (options?: object) => Plugin)(PLUGIN_OPTIONS[name])]
      : [],
  ),
  textSyntax(),
];
const setup = { plugins, schema: SAMPLE_SCHEMA };
const judge = createCompiler({ ...setup, target: memory() });
const columns = targetNames(plugins).map((name) => {
  const target = targetNamed(name, { plugins, index: 'patients' });
  // The evaluator works around a target that it can run, and that lists what it writes.
  const rechecks = isRunnable(target) && target.writes !== undefined;
  return { name, compiler: createCompiler({ ...setup, target }), rechecks };
});
type Column = (typeof columns)[number];

export function targetTable(): string {
  const constructs = Object.entries(CONSTRUCTS)
    .filter(([label, query]) => isValid(query) || fail(label))
    .map(([label, query]) => [label, ...columns.map((column) => verdict(column, query))]);
  const header = ['Construct or operator', ...columns.map(({ name }) => `\`${name}\``)];
  const rows = [header, header.map(() => '---'), ...constructs, ...judge.operators.flatMap(rowsOf)];
  return rows.map((row) => `| ${row.join(' | ')} |\n`).join('');
}

function rowsOf(operator: LoadedOperator): string[][] {
  const plain = cellsOf(operator) ?? fail(operator.name);
  const withOptions = Object.keys(operator.options ?? {}).flatMap((option) => {
    const cells = cellsOf(operator, option) ?? plain;
    return cells.join() === plain.join()
      ? []
      : [[`\`${operator.name}\` with \`${option}\``, ...cells]];
  });
  return [[`\`${operator.name}\``, ...plain], ...withOptions];
}

function cellsOf(operator: LoadedOperator, option?: string): string[] | undefined {
  const queryOf = (concept: string, param: object): object => ({
    type: 'query',
    term: { type: 'concept', concept, params: [param] },
  });
  const samples = FIELD_KINDS.flatMap((kind) => {
    const param = paramsFor(operator, kind, option).find((each) => isValid(queryOf('', each)));
    return param ? [{ kind, param }] : [];
  });
  if (samples.length === 0) return undefined;
  return columns.map((column) => {
    const [outside, inside] = ['', 'row'].map((concept) =>
      summary(samples.map(({ kind, param }) => [kind, verdict(column, queryOf(concept, param))])),
    );
    // A target without rows has said so once already.
    const hasRows = verdict(column, 'row {}') === 'writes';
    return outside === inside || !hasRows ? `${outside}` : `${outside}; in a row, ${inside}`;
  });
}

/** One word if all kinds of field agree, and else what is not written. */
function summary(verdicts: readonly (readonly [kind: string, verdict: string])[]): string {
  const words = [...new Set(verdicts.map(([, word]) => word))];
  if (words.length === 1) return words.join();
  const kindsOf = (word: string): string =>
    verdicts.flatMap(([kind, own]) => (own === word ? [kind] : [])).join(' and ');
  return words
    .flatMap((word) => (word === 'writes' ? [] : [`${word} ${kindsOf(word)}`]))
    .join(', ');
}

function verdict({ compiler, rechecks }: Column, query: unknown): string {
  const { ok, diagnostics } = compiler.validate(query);
  if (ok) return 'writes';
  // A native clause that is missing stops the query before any plan is made.
  if (diagnostics.some(({ message }) => message.includes('has no clause for the target')))
    return 'refuses';
  return rechecks && judge.validate(query).ok ? 'rechecks' : 'refuses';
}

/** Valid in the language, whether or not the memory target can decide it. */
function isValid(query: unknown): boolean {
  const ofTarget = ['unsupported-by-target', 'needs-recheck'];
  return judge.validate(query).diagnostics.every(({ code }) => ofTarget.includes(code));
}

function fail(label: string): never {
  throw new Error(
    `No sample of ${label} is valid. An operator can list "examples" in its value's schema.`,
  );
}
