import { DEFAULT_TARGET } from '@harvestql/targets';
import type { Settings } from './compilers.js';

interface Shared extends Settings {
  readonly query: string;
}

export const START = { target: DEFAULT_TARGET, index: 'patients' };

// All of it stands in the fragment, which a browser sends to no server.

export function writeLink(shared: Shared): string {
  const { query, off, timeZone, calendarDays, defaultFields, target, index } = shared;
  const fragment = new URLSearchParams({ q: query, zone: timeZone, fields: defaultFields.join() });
  if (calendarDays.length > 0) fragment.set('days', calendarDays.join());
  if (off.length > 0) fragment.set('off', off.join());
  if (target !== START.target) fragment.set('target', target);
  if (index !== START.index) fragment.set('index', index);
  return new URL(`#${fragment}`, location.href).href;
}

export function readLink(): Shared | undefined {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const query = fragment.get('q');
  if (query === null) return undefined;
  return {
    query,
    off: splitList(fragment.get('off') ?? ''),
    timeZone: fragment.get('zone') ?? 'UTC',
    calendarDays: splitList(fragment.get('days') ?? ''),
    defaultFields: splitList(fragment.get('fields') ?? ''),
    target: fragment.get('target') ?? START.target,
    index: fragment.get('index') ?? START.index,
  };
}

export function splitList(text: string): string[] {
  return text.split(',').flatMap((item) => item.trim() || []);
}
