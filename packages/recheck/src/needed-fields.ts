import { nodesOf, type CheckedQuery, type Condition, type Report } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { emptyRowsIn } from './empty-rows.js';
import { CANNOT_RECHECK, fieldsOf } from './obstacles.js';
import { NO_FIELD } from './questions.js';

/** An engine makes one automaton of the list, and gives up on a large one. */
const MOST_CHARACTERS = 2000;
/** In a list of fields, these are syntax on some versions. */
const SPECIAL = /[*\\]/;

/** The paths that the conditions read, or `true` if no list of them is safe. */
export function neededFields(conditions: readonly Condition[]): string[] | true {
  const fields = conditions.flatMap((condition) => nodesOf(condition)).flatMap(fieldsOf);
  const read = fields.filter((field) => field !== NO_FIELD);
  const lists = conditions.flatMap(emptyRowsIn).map(({ path }) => path);
  const all = new Set([...lists, ...read.map(({ path, sourcePath = path }) => sourcePath)]);
  const paths = [...all].filter((path) => !lists.some((list) => path.startsWith(`${list}.`)));
  const isRisky = paths.some((path) => SPECIAL.test(path)) || paths.join().length > MOST_CHARACTERS;
  return isRisky || paths.sort();
}

/** A row of which `_source` keeps nothing is not stored, so it cannot be counted there. */
export function lostRows(condition: Condition, query: CheckedQuery): Report[] {
  const concepts = nodesOf(query).flatMap((node) => (node.type === 'concept' ? [node.field] : []));
  const partial = new Set(concepts.filter((field) => field.notInSource).map(({ path }) => path));
  return emptyRowsIn(condition)
    .filter(({ path }) => partial.has(path))
    .map(({ path, pointer }) => ({
      code: CANNOT_RECHECK,
      pointer,
      message: `This part is rechecked in the stored records, but the index filters their _source, which may have lost rows of ${quote(path)}.`,
      hint: 'Ask for a value in those rows, with a test such as "code defined".',
    }));
}
