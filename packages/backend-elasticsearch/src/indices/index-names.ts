import { EngineError } from '@harvestql/backend';
import { SetupError } from '@harvestql/core';

/** The parts of an index expression: names, aliases, patterns, and exclusions such as `-old*`. */
export function splitNames(index: unknown): string[] {
  const names = typeof index === 'string' ? index.split(',') : [''];
  // An empty name would search every index.
  if (!names.some((name) => /^\.{0,2}$/.test(name.trim()))) return names;
  throw new SetupError('"index" must name an index, an alias or a pattern.');
}

export function pathOf(names: readonly string[], route: string): string {
  return `/${names.map(encodeURIComponent).join(',')}/${route}`;
}

/** The parts that an engine passes over in silence when they fit nothing. */
export function patternsIn(names: readonly string[]): string[] {
  return names.filter((name) => !name.startsWith('-') && (name.includes('*') || mayBeRemote(name)));
}

/** Date math has colons of its own, and before version 7 a local name may have one. */
export function mayBeRemote(name: string): boolean {
  return /^[^-<][^<:]*:(?!:)/.test(name);
}

export function noSuchIndex(names: readonly string[]): EngineError {
  const message = `No index has that name or fits that pattern: ${JSON.stringify(names.join(','))}.`;
  return new EngineError('no-such-index', message);
}
