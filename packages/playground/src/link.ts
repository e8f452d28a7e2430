import { splitList } from '@harvestql/core/support';
import type { Charts } from './cohort/breakdowns.js';
import { readSettings, SETTING_FIELDS, START, type Settings } from './settings.js';

export type View = 'cohort' | 'compiler';

/** What is absent is up to the data. */
export interface Shared {
  readonly view: View;
  readonly data?: string;
  readonly query?: string;
  readonly settings?: Settings;
  readonly charts: Charts;
}

// All of it stands in the fragment, which a browser sends to no server.

export function writeLink({ view, data, query, settings, charts }: Required<Shared>): string {
  const fragment = new URLSearchParams({ q: query });
  for (const [key, { form }] of SETTING_FIELDS) {
    const text = String(settings[key]);
    if (text !== String(START[key])) fragment.set(form.link ?? key, text);
  }
  if (settings.off.length > 0) fragment.set('off', settings.off.join());
  fragment.set('view', view);
  fragment.set('data', data);
  for (const chart of charts) fragment.append('by', chart.join());
  return new URL(`#${fragment}`, location.href).href;
}

export function readLink(): Shared {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const query = fragment.get('q') ?? undefined;
  const settings = readSettings(
    ([key, { form }]) => fragment.get(form.link ?? key) ?? form.start ?? '',
    splitList(fragment.get('off') ?? ''),
  );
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
