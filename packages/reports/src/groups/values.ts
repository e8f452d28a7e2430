import { InputError } from '@harvestql/core';
import { normalized } from '@harvestql/core/reading';
import type { ReportContext } from '../report-context.js';
import { queryOf, recordTest } from '../access/terms.js';
import { badOption, checkLimit, checkOptions } from '../refusal.js';
import type { ValuesOptions } from '../reports.js';
import type { Values } from '../results.js';
import type { Selected } from '../source.js';
import { countGroupsInPass } from './count-in-pass.js';
import { dimensionOf } from './dimension.js';
import type { Dimension, GroupCounts, Key } from './group-counts.js';
import { commonestFirst } from './group-order.js';

/** The records that are read for a suggestion, where the backend cannot list the values. */
const SAMPLE = 2000;

export async function values(
  context: ReportContext,
  field: string,
  options: ValuesOptions,
): Promise<Values> {
  checkOptions('values', options, ['prefix', 'ignoreCase', 'limit']);
  if (typeof field !== 'string' || typeof (options.prefix ?? '') !== 'string') {
    throw badOption('The field and the prefix must be texts.');
  }
  return commonest(context, field, { ...options, limit: checkLimit(options.limit ?? 20) });
}

interface Wanted extends Pick<ValuesOptions, 'prefix' | 'ignoreCase'> {
  readonly limit: number;
  /** The counts are not shown, so a large backend need not be read through to make them exact. */
  readonly forSuggestions?: boolean;
}

export async function commonest(
  context: ReportContext,
  path: string,
  wanted: Wanted,
): Promise<Values> {
  const { prefix = '', ignoreCase = false, limit, forSuggestions } = wanted;
  const whole = dimensionOf(context, { field: path, kind: 'value' });
  const text = whole.field.type === 'keyword' ? normalized(whole.field, prefix) : prefix;
  const dimensions = [{ ...whole, prefix: text === '' ? undefined : { text, ignoreCase } }];
  const presence = queryOf(recordTest({ id: path, operator: 'defined' }));
  // `defined` misses a record whose only value is too long for the index.
  const everyone = whole.field.ignoreAbove === undefined ? undefined : context.everyone(presence);
  const selected = everyone?.ok
    ? context.source.select(everyone)
    : context.cohort(presence).selected;
  const request = { by: dimensions, commonest: limit + 1, forSuggestions };
  const countRead = forSuggestions && context.source.countsGroups ? countSample : countGroupsInPass;
  const { groups } =
    (await selected.countGroups?.(request)) ?? (await countRead(selected, dimensions));
  const found = commonestFirst(groups, dimensions).filter(({ key }) => key[0] !== null);
  return {
    field: path,
    values: found.slice(0, limit).map(({ key, count }) => ({ value: key[0] as Key, count })),
    more: found.length > limit,
  };
}

async function countSample(
  selected: Selected,
  dimensions: readonly Dimension[],
): Promise<Pick<GroupCounts, 'groups'>> {
  const records: Selected['records'] = async function* (paths) {
    let seen = 0;
    for await (const batch of selected.records(paths, SAMPLE)) {
      yield batch;
      if ((seen += batch.length) >= SAMPLE) return;
    }
  };
  try {
    return await countGroupsInPass({ records }, dimensions);
  } catch (thrown) {
    // A field that cannot be read costs the suggestion, and not the hint.
    if (thrown instanceof InputError) return { groups: [] };
    throw thrown;
  }
}
