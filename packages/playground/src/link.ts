import { DEFAULT_TARGET } from '@harvestql/targets';
import type { Charts } from './cohort/breakdowns.js';
import type { Settings } from './plugins.js';

export type View = 'cohort' | 'compiler';

/** What is absent is up to the data. */
export interface Shared {
  readonly view: View;
  readonly data?: string;
  readonly query?: string;
  readonly settings?: Settings;
  readonly charts: Charts;
}

export const START: Settings = {
  off: [],
  timeZone: 'UTC',
  calendarDays: [],
  nested: [],
  defaultFields: [],
  target: DEFAULT_TARGET,
  index: 'patients',
};

// All of it stands in the fragment, which a browser sends to no server.

export function writeLink({ view, data, query, settings, charts }: Required<Shared>): string {
  const { off, timeZone, calendarDays, nested, defaultFields, target, index } = settings;
  const fragment = new URLSearchParams({ q: query, zone: timeZone, fields: defaultFields.join() });
  if (off.length > 0) fragment.set('off', off.join());
  if (calendarDays.length > 0) fragment.set('days', calendarDays.join());
  if (nested.length > 0) fragment.set('nested', nested.join());
  if (target !== START.target) fragment.set('target', target);
  if (index !== START.index) fragment.set('index', index);
  fragment.set('view', view);
  fragment.set('data', data);
  for (const chart of charts) fragment.append('by', chart.join());
  return new URL(`#${fragment}`, location.href).href;
}

export function readLink(): Shared {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const query = fragment.get('q') ?? undefined;
  const settings = {
    off: splitList(fragment.get('off') ?? ''),
    timeZone: fragment.get('zone') ?? START.timeZone,
    calendarDays: splitList(fragment.get('days') ?? ''),
    nested: splitList(fragment.get('nested') ?? ''),
    defaultFields: splitList(fragment.get('fields') ?? ''),
    target: fragment.get('target') ?? START.target,
    index: fragment.get('index') ?? START.index,
  };
  // A link with a query and no view is one of the compiler's playground.
  const view = fragment.get('view') ?? (query === undefined ? 'cohort' : 'compiler');
  return {
    view: view === 'compiler' ? view : 'cohort',
    data: fragment.get('data') ?? undefined,
    query,
    settings: query === undefined ? undefined : settings,
    charts: fragment
      .getAll('by')
      .map((chart) => splitList(chart).slice(0, 2))
      .filter((chart) => chart.length > 0),
  };
}

export function splitList(text: string): string[] {
  return text.split(',').flatMap((item) => item.trim() || []);
}
