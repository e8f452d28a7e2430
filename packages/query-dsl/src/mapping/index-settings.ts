import { isObject } from '@harvestql/core/support';
import { isOff } from './json.js';

/** By dotted name, without `index.`. The items of a list stand under their numbers. */
export type Settings = ReadonlyMap<string, string>;

const LONGEST_NAME = 1000;

/** Settings may be nested, dotted or both, and a reply spells every value as text. */
export function flattenSettings(settings: unknown): Settings {
  const flat = new Map<string, string>();
  function add(name: string, value: unknown): void {
    if (value === null || value === undefined || name.length > LONGEST_NAME) return;
    if (Array.isArray(value) && value.length === 0) add(name, '');
    else if (isObject(value) || Array.isArray(value)) {
      for (const [key, member] of Object.entries(value)) add(name ? `${name}.${key}` : key, member);
    } else flat.set(name.replace(/^index\./, ''), String(value));
  }
  add('', settings);
  return flat;
}

/** The settings below a name, without it. */
export function settingsUnder(settings: Settings, name: string): Settings {
  const prefix = `${name}.`;
  const below = [...settings].filter(([key]) => key.startsWith(prefix));
  return new Map(below.map(([key, value]) => [key.slice(prefix.length), value]));
}

/** A list may also be one text with commas. */
export function listSetting(settings: Settings, name: string): string[] {
  const items = settings
    .get(name)
    ?.split(',')
    .map((item) => item.trim());
  return (items ?? [...settingsUnder(settings, name).values()]).filter((item) => item !== '');
}

/** What a field's own settings fall back on. */
export interface FieldDefaults {
  readonly ignore_above: unknown;
  readonly ignore_malformed: boolean;
  readonly coerce: boolean;
}

export function fieldDefaults(settings: Settings): FieldDefaults {
  const isLogs = settings.get('mode') === 'logsdb';
  return {
    ignore_above: settings.get('mapping.ignore_above') ?? (isLogs ? 8191 : undefined),
    ignore_malformed: !isOff(settings.get('mapping.ignore_malformed') ?? isLogs),
    coerce: !isOff(settings.get('mapping.coerce')),
  };
}
