import { normalized } from '@harvestql/core/reading';
import type { Inquiry } from '../access/inquiry.js';
import { queryOf, test } from '../access/terms.js';
import { badOption, checkLimit, checkOptions } from '../refusal.js';
import type { ValuesOptions } from '../reports.js';
import type { Values } from '../results.js';
import { aggregate } from './aggregate.js';
import { dimensionOf, type Key } from './dimension.js';
import { commonestFirst } from './table.js';
import { tally } from './tally.js';

export async function values(
  inquiry: Inquiry,
  field: string,
  options: ValuesOptions,
): Promise<Values> {
  checkOptions('values', options, ['prefix', 'ignoreCase', 'limit']);
  if (typeof field !== 'string' || typeof (options.prefix ?? '') !== 'string') {
    throw badOption('The field and the prefix must be texts.');
  }
  return commonest(inquiry, field, { ...options, limit: checkLimit(options.limit ?? 20) });
}

interface Wanted extends Pick<ValuesOptions, 'prefix' | 'ignoreCase'> {
  readonly limit: number;
  /** The counts are not shown, so a cluster need not be read through to make them exact. */
  readonly roughly?: boolean;
}

export async function commonest(inquiry: Inquiry, path: string, wanted: Wanted): Promise<Values> {
  const { prefix = '', ignoreCase = false, limit, roughly } = wanted;
  const whole = dimensionOf(inquiry, { field: path, kind: 'value' });
  const text = whole.field.type === 'keyword' ? normalized(whole.field, prefix) : prefix;
  const dimensions = [{ ...whole, prefix: text === '' ? undefined : { text, ignoreCase } }];
  const presence = queryOf(test({ id: path, operator: 'defined' }));
  // `defined` misses a record whose only value is too long for the index.
  const everyone = whole.field.ignoreAbove === undefined ? undefined : inquiry.everyone(presence);
  const base = everyone?.ok
    ? { prepared: everyone, selected: inquiry.source.select(everyone) }
    : inquiry.cohort(presence);

  const table = await aggregate(inquiry, base, dimensions, { commonest: limit + 1, roughly });
  const mayRead = !roughly || !inquiry.source.engine;
  const { groups = [] } = table ?? (mayRead ? await tally(base.selected, dimensions) : {});
  const found = commonestFirst(groups, dimensions).filter(({ key }) => key[0] !== null);
  return {
    field: path,
    values: found.slice(0, limit).map(({ key, count }) => ({ value: key[0] as Key, count })),
    more: found.length > limit,
  };
}
