import type { CheckedParamTerm, CheckedRows } from '../../base/query/checked-query.js';
import { comparableForm, sharedForms } from '../../base/query/comparable.js';
import type { Field } from '../../base/query/field.js';
import { joinPath } from '../../base/query/paths.js';
import { rowOf, rowPathOf } from '../../base/query/rows.js';
import { quote } from '../../base/support/wording.js';
import { nodesOf } from '../../base/tree/walk.js';
import { checkConceptPath, findField } from './check-field.js';
import type { Checker } from './checker.js';

/** Splits `dx.visit.id` into the name and the rest. */
export function splitName(path: string): [name: string, rest: string | undefined] {
  const dot = path.indexOf('.');
  return dot < 0 ? [path, undefined] : [path.slice(0, dot), path.slice(dot + 1)];
}

/** Where a concept's rows lie: at one path, or below each that a named row can lie at. */
export function checkPlaces(
  path: string,
  node: string,
  checker: Checker,
): Omit<CheckedRows, 'params'>[] {
  const [name, rest] = splitName(path);
  const named = checker.names.get(name);
  if (!named) {
    const field = checkConceptPath(path, node, checker);
    return field ? [{ field }] : [];
  }
  const places = named.flatMap((start) => {
    const field = checkConceptPath(joinPath(start.path, rest), node, checker);
    return field
      ? [{ field, within: { name: checker.renamed(name), path: rowOf(start).path } }]
      : [];
  });
  return places.length === named.length ? places : [];
}

/** The field `id` in the very row of each concept. Gives nothing after an error. */
export function checkRowFields(
  concepts: readonly Field[],
  id: string,
  pointer: string,
  checker: Checker,
): Field[] | undefined {
  const fields = concepts.map((concept) => {
    const field = findField(concept, id, pointer, '', checker);
    if (!field || rowPathOf(field) === rowOf(concept).path) return field;
    const message = `${quote(field.path)} lies in other rows, those of ${quote(rowPathOf(field))}.`;
    const hint = 'Name one of those rows with "as", and use its field in "having".';
    return checker.error('field-outside-row', pointer, message, hint);
  });
  if (fields.length === 0 || !fields.every((field) => field !== undefined)) return undefined;
  return areAlike(fields, pointer, checker) ? fields : undefined;
}

/** A test on the row of a union reads its value in one way, whichever member the row is from. */
export function checkSameTypes(
  params: readonly CheckedParamTerm[],
  elsewhere: readonly CheckedRows[],
  checker: Checker,
): void {
  const uses = new Map<string, Field[][]>();
  for (const node of [...params, ...elsewhere.flatMap((rows) => rows.params)].flatMap(nodesOf)) {
    if (node.type !== 'param') continue;
    const known = uses.get(node.pointer) ?? [];
    uses.set(
      node.pointer,
      node.fields.map((field, index) => [...(known[index] ?? []), field]),
    );
  }
  for (const [pointer, lists] of uses) {
    for (const fields of lists) areAlike(fields, `${pointer}/id`, checker);
  }
}

function areAlike([first, ...others]: Field[], pointer: string, checker: Checker): boolean {
  const typeOf = (field: Field): string => (comparableForm(field) ?? field).type;
  const odd = first && others.find((field) => typeOf(field) !== typeOf(first));
  if (!odd || sharedForms([first, ...others], ['date', 'number', 'keyword'])) return true;
  const message = `The members of the union disagree: ${quote(first.path)} is ${first.type}, and ${quote(odd.path)} is ${odd.type}.`;
  checker.error('incomparable-fields', pointer, message);
  return false;
}
