import { either } from '@harvestql/core/support';
import { OPTION_ROWS, type ConfigSection, type Option } from '@harvestql/options';
import type { Config } from './config.js';

/** For each key, the types that it may hold. */
type KeyTypes = ReadonlyMap<string, readonly string[]>;

const SECTIONS = ['records', 'service', 'cluster'] as const;

const CONFIG_TYPES: Record<Option['type'], string> = {
  text: 'string',
  integer: 'number',
  boolean: 'boolean',
  list: 'list',
  commaList: 'list',
  object: 'object',
};

/** Checks keys and types. What uses a value checks the rest. */
export function checkConfig(exported: unknown): Config {
  if (typeOf(exported) !== 'object') throw new Error('its default export must be an object.');
  const config = exported as Config;
  const sections = SECTIONS.map((name) => [name, ['object']] as const);
  checkKeys(config, new Map([...keysIn('top'), ...sections]), '');
  for (const name of SECTIONS) checkKeys(config[name] ?? {}, keysIn(name), `${name}.`);
  return config;
}

function keysIn(section: ConfigSection): KeyTypes {
  const rows = OPTION_ROWS.filter(([, { config }]) => config === section);
  return new Map(
    rows.map(([key, { configKey = key, type, configTypes }]) => [
      configKey,
      configTypes ?? [CONFIG_TYPES[type]],
    ]),
  );
}

/** Never quotes a value, which may be a password. */
function checkKeys(section: object, types: KeyTypes, prefix: string): void {
  for (const [key, value] of Object.entries(section)) {
    const allowed = types.get(key);
    if (allowed === undefined) {
      const keys = [...types.keys()].join(', ');
      throw new Error(`it has the unknown key "${prefix}${key}". The keys are ${keys}.`);
    }
    if (value !== undefined && !allowed.includes(typeOf(value))) {
      throw new Error(`"${prefix}${key}" must be of the type ${either(allowed)}.`);
    }
  }
}

function typeOf(value: unknown): string {
  return Array.isArray(value) ? 'list' : value === null ? 'null' : typeof value;
}
