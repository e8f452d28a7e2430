import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SetupError } from '@harvestql/core';
import { decodeText, parseJson } from '@harvestql/core/reading';
import { messageOf } from '@harvestql/core/support';
import { readFile } from '../files.js';
import type { Config } from './config.js';

const DEFAULT_FILES = ['harvestql.config.js', 'harvestql.config.mjs'];

const KINDS: Record<keyof Config, string> = {
  plugins: 'list',
  builtInPlugins: 'boolean',
  target: 'string or object',
  mapping: 'string, list or object',
  library: 'string',
  hierarchy: 'string',
  listIndices: 'list',
  timeZone: 'string',
  calendarDays: 'list',
  nested: 'list',
  maxWork: 'number',
  defaultFields: 'list',
  optimize: 'boolean',
  limits: 'object',
  engineLimits: 'object',
  records: 'object',
  service: 'object',
  cluster: 'object',
};

const SERVICE_KINDS: Record<keyof NonNullable<Config['service']>, string> = {
  routes: 'list',
  minCount: 'number',
  maxRuns: 'number',
  corsOrigins: 'list',
};

const RECORDS_KINDS: Record<keyof NonNullable<Config['records']>, string> = {
  path: 'string or list',
  idField: 'string',
  mainTable: 'string',
  linkField: 'string',
  dateOrder: 'string',
  firstYear: 'number',
  decimal: 'string',
  delimiter: 'string',
  encoding: 'string',
  headerLine: 'number',
};

const CLUSTER_KINDS: Record<keyof NonNullable<Config['cluster']>, string> = {
  url: 'string',
  index: 'string',
  username: 'string',
  password: 'string',
  apiKey: 'string',
  caFile: 'string',
  timeoutMs: 'number',
  pageSize: 'number',
};

export async function loadConfig(named?: string): Promise<{ config: Config; folder: string }> {
  const file = named ?? DEFAULT_FILES.find((name) => existsSync(name));
  if (file === undefined) return { config: {}, folder: process.cwd() };
  const bytes = readFile('the config', file);
  try {
    const config = file.endsWith('.json')
      ? parseJson(decodeText(bytes))
      : await (
          await import(pathToFileURL(file).href)
        ).default;
    return { config: checkConfig(config), folder: dirname(resolve(file)) };
  } catch (thrown) {
    throw new SetupError(`The config ${file} cannot be used: ${messageOf(thrown)}`, {
      cause: thrown,
    });
  }
}

function checkConfig(exported: unknown): Config {
  if (kindOf(exported) !== 'object') throw new Error('its default export must be an object.');
  const config = exported as Config;
  checkKinds(config, KINDS, '');
  checkKinds(config.records ?? {}, RECORDS_KINDS, 'records.');
  checkKinds(config.service ?? {}, SERVICE_KINDS, 'service.');
  checkKinds(config.cluster ?? {}, CLUSTER_KINDS, 'cluster.');
  return config;
}

/** Never quotes a value, which may be a password. */
function checkKinds(settings: object, kinds: Record<string, string>, prefix: string): void {
  for (const [key, value] of Object.entries(settings)) {
    const allowed = Object.hasOwn(kinds, key) ? kinds[key] : undefined;
    if (allowed === undefined) {
      const keys = Object.keys(kinds).join(', ');
      throw new Error(`it has the unknown key "${prefix}${key}". The keys are ${keys}.`);
    }
    if (value !== undefined && !allowed.includes(kindOf(value))) {
      throw new Error(`"${prefix}${key}" must be of the type ${allowed}.`);
    }
  }
}

function kindOf(value: unknown): string {
  return Array.isArray(value) ? 'list' : value === null ? 'null' : typeof value;
}
