import { InputError } from '@harvestql/core';
import { normalized } from '@harvestql/core/reading';
import type { Inquiry } from '../access/inquiry.js';
import { queryOf, test } from '../access/terms.js';
import { badOption, checkLimit, checkOptions } from '../refusal.js';
import type { ValuesOptions } from '../reports.js';
import type { Values } from '../results.js';
import type { Selected } from '../source.js';
import { aggregate } from './aggregate.js';
import { dimensionOf, type Dimension, type Key } from './dimension.js';
import { commonestFirst, type Table } from './table.js';
import { tally } from './tally.js';

/** The records that are read for a suggestion, where an engine cannot list the values. */
const SAMPLE = 2000;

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
  const read = roughly && inquiry.source.engine ? tallySample : tally;
  const { groups } = table ?? (await read(base.selected, dimensions));
  const found = commonestFirst(groups, dimensions).filter(({ key }) => key[0] !== null);
  return {
    field: path,
    values: found.slice(0, limit).map(({ key, count }) => ({ value: key[0] as Key, count })),
    more: found.length > limit,
  };
}

async function tallySample(
  selected: Selected,
  dimensions: readonly Dimension[],
): Promise<Pick<Table, 'groups'>> {
  const records: Selected['records'] = async function* (paths) {
    let seen = 0;
    for await (const batch of selected.records(paths, SAMPLE)) {
      yield batch;
      if ((seen += batch.length) >= SAMPLE) return;
    }
  };
  try {
    return await tally({ ...selected, records }, dimensions);
  } catch (thrown) {
    // A field that cannot be read costs the suggestion, and not the hint.
    if (thrown instanceof InputError) return { groups: [] };
    throw thrown;
  }
}
