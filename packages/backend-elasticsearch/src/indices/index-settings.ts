import { isObject, type Data } from '@harvestql/core/support';
import type { EngineLimits } from '@harvestql/query-dsl';
import type { ByIndex } from './index-metadata.js';

/** What the settings of all the indices together ask of a request. */
export interface IndexSettings {
  /** As the cluster gave them. */
  readonly byIndex: ByIndex;
  /** The most hits in one page, if an index sets that. */
  readonly resultWindow: number | undefined;
  /** Only those that an index sets. */
  readonly limits: Partial<EngineLimits>;
  readonly hasFrozen: boolean;
  /** An index that takes no searches. */
  readonly blocked: string | undefined;
}

export function understandSettings(byIndex: ByIndex): IndexSettings {
  const all = Object.values(byIndex);
  const lowest = (name: string, byDefault: number): number | undefined => {
    const values = all.map((settings) => settingOf(settings, name));
    if (values.every((value) => value === undefined)) return undefined;
    return values.reduce<number>(
      (low, value) => Math.min(low, Number(value) || byDefault),
      Infinity,
    );
  };
  const isOn = (settings: Data, name: string): boolean => `${settingOf(settings, name)}` === 'true';
  const resultWindow = lowest('max_result_window', 10_000);
  const limits = Object.entries({
    // Version 9 holds a list of ids to the result window.
    maxIds: resultWindow,
    maxTermsValues: lowest('max_terms_count', 65_536),
    maxPatternLength: lowest('max_regex_length', 1000),
  });
  return {
    byIndex,
    resultWindow,
    limits: Object.fromEntries(limits.filter(([, limit]) => limit !== undefined)),
    hasFrozen: all.some((each) => isOn(each, 'frozen') || isOn(each, 'search.throttled')),
    blocked: Object.entries(byIndex).find(([, each]) => isOn(each, 'blocks.read'))?.[0],
  };
}

function settingOf(settings: Data, name: string): unknown {
  const step = (node: unknown, key: string): unknown => (isObject(node) ? node[key] : undefined);
  return name.split('.').reduce(step, settings.index) ?? settings[`index.${name}`];
}
