import type { Settings } from './compilers.js';

interface Shared extends Settings {
  readonly query: string;
}

// All of it stands in the fragment, which a browser sends to no server.

export function writeLink({ query, off, timeZone, defaultFields }: Shared): string {
  const fragment = new URLSearchParams({ q: query, zone: timeZone, fields: defaultFields.join() });
  if (off.length > 0) fragment.set('off', off.join());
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
    defaultFields: splitList(fragment.get('fields') ?? ''),
  };
}

export function splitList(text: string): string[] {
  return text.split(',').flatMap((item) => item.trim() || []);
}
