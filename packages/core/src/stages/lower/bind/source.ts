import type { Condition } from '../../../base/condition/condition.js';
import { currentField } from '../../../base/contracts/current-field.js';
import type { Field } from '../../../base/query/field.js';
import { RECORD_NAME, type CheckedReference } from '../../../base/query/reference.js';
import { rowPathOf } from '../../../base/query/rows.js';
import type { Site } from './site.js';

/** The names in scope, each with the paths that its row can lie at. */
export type Names = ReadonlyMap<string, readonly string[]>;

/** What the maker of a draft was given. All else in the draft is checked. */
export interface Source extends Site {
  readonly given: readonly Field[] | ReadonlySet<Field>;
  readonly names: Names;
  /** For a hook: whether this is a leaf that it got, and left as it was. */
  readonly isUntouched?: <Test extends object>(leaf: Test) => leaf is Test & Condition;
}

const ONLY_THE_RECORD: Names = new Map([[RECORD_NAME, ['']]]);

export function namesIn(references?: readonly CheckedReference[]): Names {
  if (!references) return ONLY_THE_RECORD;
  const named = references.map(({ name, fields }) => [name, fields.map(rowPathOf)] as const);
  return new Map([...ONLY_THE_RECORD, ...named]);
}

/** The field to use in the place of one in a draft. It may have a `problem`. */
export function fieldFor(shown: Field, { given, run }: Source): Field {
  const claimed = run.setup.storage.asQueried?.(shown) ?? shown;
  const isGiven = 'has' in given ? given.has(claimed) : given.includes(claimed);
  return isGiven ? claimed : currentField(claimed, run.setup.fieldResolver);
}
