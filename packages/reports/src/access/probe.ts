import { nodesOf, type Condition, type Diagnostic, type Field, type Param } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { unplaced } from '../refusal.js';
import type { Inquiry } from './inquiry.js';
import { queryOf, test } from './terms.js';

const SAMPLES: Partial<Record<Field['type'], unknown>> = {
  number: 0,
  date: '2000',
  boolean: true,
  ip: '0.0.0.0',
};
/** These refuse the test that was made up here, and not the field. */
const OF_THE_TEST = [
  'invalid-value',
  'needs-recheck',
  'no-exact-field',
  'unknown-operator',
  'unsupported-by-field',
  'unsupported-by-target',
  'wrong-field-type',
];

/** Tries queries that test a field, and gives the errors that keep a report from showing it. */
export function probe(inquiry: Inquiry, path: string, field: Field): readonly Diagnostic[] {
  const problem = field.problem ?? field.valuesProblem;
  if (problem) return [unplaced(problem)];
  const presence = queryOf(test({ id: path, operator: 'defined' }));
  const everyone = inquiry.everyone(presence);
  const forced = new Set(everyone.ok ? testsIn(everyone.condition).map(({ name }) => name) : []);

  for (const param of [{ operator: 'defined' }, ...valueTests(field)]) {
    const prepared = inquiry.compile(queryOf(test({ id: path, ...param })));
    const { diagnostics } = prepared.ok ? prepared.emit(prepared.condition) : prepared;
    const isNeeded = param.operator === 'defined' && !prepared.ok;
    const errors = diagnostics.filter(
      ({ severity, code }) => severity === 'error' && (isNeeded || !OF_THE_TEST.includes(code)),
    );
    if (errors.length > 0) return errors.map((error) => unplaced(error));
    if (!prepared.ok) continue;
    const tests = testsIn(prepared.condition);
    const isKept = tests.some((each) => isPartOf(each.field, field)) || field.members;
    const isAdded = tests.some((each) => !isPartOf(each.field, field) && !forced.has(each.name));
    if (isAdded || (!isKept && param.operator === 'defined')) return [changedByPlugin(path)];
  }
  return [];
}

/** A guard may let a query ask whether there is a value, and not which. */
function valueTests({ type, members, constant }: Field): Param[] {
  if (members || type === 'geo') return [];
  const value = constant ?? SAMPLES[type] ?? '0';
  return [{ operator: type === 'text' ? 'match' : 'eq', value }];
}

function testsIn(condition: Condition): { name: string; field: Field }[] {
  return nodesOf(condition).flatMap((node) =>
    'field' in node ? [{ name: node.field.path, field: node.field }] : [],
  );
}

function isPartOf(tested: Field, field: Field): boolean {
  return `${tested.sourcePath ?? tested.path}.`.startsWith(`${field.sourcePath ?? field.path}.`);
}

/** A report reads values beside the query, where what the plugin does to a test would not apply. */
function changedByPlugin(path: string): Diagnostic {
  return unplaced({
    code: 'cannot-report',
    message: `A plugin changes what a test of ${quote(path)} finds, so a report cannot show its values.`,
  });
}
