import type { CheckedParam } from '../base/query/checked-query.js';
import { count } from '../base/support/wording.js';
import { showName } from './show.js';

const MOST_SHOWN = 10;
const SAMPLE = 3;

/** A param's value with each long named list cut short, and a note on each list. */
export function describeLists({ value, lists = [] }: CheckedParam): {
  value: unknown;
  notes: string[];
} {
  let shown = value;
  const notes = lists.map(({ name, key, size = 0 }) => {
    const note = `the list ${showName(`$${name}`)}, with ${count(size)} ${size === 1 ? 'value' : 'values'}`;
    if (size <= MOST_SHOWN) return note;
    const members = shown as Record<string, unknown[]>;
    shown =
      key === undefined
        ? (shown as unknown[]).slice(0, SAMPLE)
        : { ...members, [key]: members[key]?.slice(0, SAMPLE) };
    return `${note}, of which these are the first ${SAMPLE}`;
  });
  return { value: shown, notes };
}
