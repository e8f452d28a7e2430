import { nodesOf } from '@harvestql/core';
import type { Compiler, Condition, Diagnostic, Field, Param } from '@harvestql/core';
import { isFieldTest, quote, sourcePathOf } from '@harvestql/core/support';
import { diagnosticOf } from '../refusal.js';
import { prepareEveryone } from './everyone.js';
import { queryOf, recordTest } from './terms.js';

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

/**
 * Gives the errors that hide a field, or none if it may be shown. A guard can act in the field
 * resolver or in any hook, so the only way to find out is to compile queries that test the field.
 *
 * It fails closed. To be shown, `ssn` needs all of these:
 * - `ssn defined` compiles, and still tests `ssn` after the hooks.
 * - `ssn = "0"` is not refused, unless the made-up value or the target is the reason.
 * - Neither gains a test of another field, beyond those that a guard adds to every query.
 */
export function probe(compiler: Compiler, path: string, field: Field): readonly Diagnostic[] {
  if (field.problem) return [diagnosticOf(field.problem)];
  // A copy, since a parse hook may change its query in place.
  const prepare: Compiler['prepare'] = (query) => compiler.prepare(structuredClone(query));
  const plainest = plainestTest(compiler, path, field);
  const everyone = prepareEveryone(prepare, queryOf(recordTest(plainest)));
  const forced = new Set(
    everyone.ok ? testedFields(everyone.condition).map((each) => each.path) : [],
  );

  for (const param of [plainest, ...valueTests(path, field)]) {
    const prepared = prepare(queryOf(recordTest(param)));
    const { diagnostics } = prepared.ok ? prepared.emit(prepared.condition) : prepared;
    const mustPass = param === plainest && !prepared.ok;
    const errors = diagnostics.filter(
      ({ severity, code }) => severity === 'error' && (mustPass || !OF_THE_TEST.includes(code)),
    );
    if (errors.length > 0) return errors.map((error) => diagnosticOf(error));
    if (!prepared.ok) continue;
    const tested = testedFields(prepared.condition);
    const isKept = tested.some((each) => isPartOf(each, field)) || field.members;
    const isAdded = tested.some((each) => !isPartOf(each, field) && !forced.has(each.path));
    if (isAdded || (!isKept && param === plainest)) return [changedByPlugin(path)];
  }
  return [];
}

/** `defined`, or any test that compiles where a site has not loaded that operator. */
function plainestTest(compiler: Compiler, id: string, field: Field): Param {
  const presence = { id, operator: 'defined' };
  const operators = compiler.operators.filter((operator) => operator.field !== false);
  if (operators.some(({ name }) => name === presence.operator)) return presence;
  const sample = sampleOf(field);
  const tests = operators.flatMap(({ name: operator, value }): Param[] =>
    value ? [sample, [sample]].map((each) => ({ id, operator, value: each })) : [{ id, operator }],
  );
  return tests.find((param) => compiler.prepare(queryOf(recordTest({ ...param }))).ok) ?? presence;
}

/** A guard may let a query ask whether there is a value, and not which. */
function valueTests(id: string, field: Field): Param[] {
  if (field.members || field.valuesProblem || field.type === 'geo') return [];
  return [{ id, operator: field.type === 'text' ? 'match' : 'eq', value: sampleOf(field) }];
}

function sampleOf({ type, constant }: Field): unknown {
  return constant ?? SAMPLES[type] ?? '0';
}

function testedFields(condition: Condition): Field[] {
  return nodesOf(condition).flatMap((node) => (isFieldTest(node) ? [node.field] : []));
}

function isPartOf(tested: Field, field: Field): boolean {
  return `${sourcePathOf(tested)}.`.startsWith(`${sourcePathOf(field)}.`);
}

/** A report reads values beside the query, where what the plugin does to a test would not apply. */
function changedByPlugin(path: string): Diagnostic {
  return diagnosticOf({
    code: 'cannot-report',
    message: `A plugin changes what a test of ${quote(path)} finds, so a report cannot show its values.`,
  });
}
