import { nodesOf, type Condition } from '@harvestql/core';
import { sourcePathOf } from '@harvestql/core/support';
import { listsWhoseEmptyRowsCount } from './empty-rows.js';
import { fieldsReadBy } from './fields-read.js';

/** An engine makes one automaton of the list of paths, and gives up on a large one. */
const MAX_CHARACTERS = 2000;
/** In a list of paths, these are syntax on some versions. */
const SPECIAL_CHARACTER = /[*\\]/;

/** The paths to fetch for these conditions, or `true` for the whole record if no list is safe. */
export function neededFields(conditions: readonly Condition[]): string[] | true {
  const wholeLists = conditions.flatMap(listsWhoseEmptyRowsCount).map(({ path }) => path);
  const fields = conditions.flatMap((condition) => nodesOf(condition)).flatMap(fieldsReadBy);
  const paths = [...new Set([...wholeLists, ...fields.map(sourcePathOf)])].filter(
    (path) => !wholeLists.some((list) => path.startsWith(`${list}.`)),
  );
  const isSafe =
    paths.join().length <= MAX_CHARACTERS && !paths.some((path) => SPECIAL_CHARACTER.test(path));
  return isSafe ? paths.sort() : true;
}
