import { SetupError } from '@harvestql/core';
import { DEFAULT_TARGET, targetNames } from '@harvestql/targets';
import type { Option } from './option.js';

/**
 * Every option of the command, the config and the workbench, in the order of `--help`.
 * The comment on a row is what an editor shows for its key in the config.
 */
export const OPTIONS = {
  from: {
    type: 'text',
    choices: ['query-dsl'],
    group: 'syntax',
    placeholder: 'syntax',
    summary: 'read the body of an Elasticsearch search',
  },
  fromVersion: {
    type: 'text',
    group: 'syntax',
    placeholder: 'n',
    summary: 'the version that it was written for, such as 2, 7 or os2',
  },

  target: {
    type: 'text',
    group: 'compiler',
    placeholder: 'name',
    summary: `${targetNames().join(', ')} or a plugin's (default: the cluster's own, or es7)`,
    config: 'top',
    configTypes: ['string', 'object'],
    usedBy: ['cluster'],
    form: { name: 'settings', label: 'Target', start: DEFAULT_TARGET, blank: DEFAULT_TARGET },
  },
  mapping: {
    type: 'list',
    group: 'compiler',
    placeholder: 'file',
    summary: "the index's mapping or template, or a folder of them (repeatable)",
    config: 'top',
    configTypes: ['string', 'list', 'object'],
    isPath: true,
    usedBy: ['cluster', 'files', 'plugin'],
  },
  /** A folder of named lists and cohorts. */
  library: {
    type: 'text',
    group: 'compiler',
    placeholder: 'dir',
    summary: 'a folder of named lists and cohorts',
    config: 'top',
    isPath: true,
  },
  /** A table of parent and child codes, for the operator `under`. */
  hierarchy: {
    type: 'text',
    group: 'compiler',
    placeholder: 'file',
    summary: 'a table of parent and child codes, for the operator "under"',
    config: 'top',
    isPath: true,
  },
  /** The indices that stored lists may be read from, each as `INDEX` or `INDEX=FILE`. */
  listIndices: {
    type: 'list',
    group: 'compiler',
    flag: 'list-index',
    placeholder: 'index[=file]',
    summary:
      'an index that stored lists may be read from, and its documents for --records (repeatable)',
    config: 'top',
  },
  plugins: {
    type: 'list',
    group: 'compiler',
    flag: 'plugin',
    placeholder: 'module',
    summary: 'load a file, folder or package (repeatable)',
    config: 'top',
  },
  /** `false` leaves out the built-in operators and the one-line syntax. */
  builtInPlugins: { type: 'boolean', config: 'top' },
  timeZone: {
    type: 'text',
    group: 'compiler',
    placeholder: 'zone',
    summary: 'for dates without an offset (default: UTC)',
    config: 'top',
    usedBy: ['compiler'],
    form: { name: 'settings', label: 'Time zone', link: 'zone', start: 'UTC', blank: 'UTC' },
  },
  /** Lists that hold rows, although the index does not nest them. */
  nested: {
    type: 'list',
    group: 'compiler',
    placeholder: 'path',
    summary: 'a list that holds rows, though the index does not nest it (repeatable)',
    config: 'top',
    usedBy: ['compiler'],
    form: { name: 'settings', label: 'Lists with rows' },
  },
  /** Date fields that hold days, although their format allows a time of day. */
  calendarDays: {
    type: 'list',
    group: 'compiler',
    placeholder: 'field',
    summary: 'a date field that holds days, the same in every zone (repeatable)',
    config: 'top',
    usedBy: ['compiler'],
    form: { name: 'settings', label: 'Calendar days', link: 'days' },
  },
  defaultFields: {
    type: 'list',
    group: 'compiler',
    flag: 'default-field',
    placeholder: 'field',
    summary: 'where bare words are searched (repeatable)',
    config: 'top',
    form: { name: 'settings', label: 'Default fields', link: 'fields' },
  },
  optimize: {
    type: 'boolean',
    group: 'compiler',
    flag: 'no-optimize',
    summary: 'keep the query as written',
    config: 'top',
    usedBy: ['compiler'],
  },
  limits: { type: 'object', config: 'top', usedBy: ['compiler'] },
  engineLimits: { type: 'object', config: 'top', usedBy: ['cluster'] },
  /** How often a query that relates rows may look at the rows of one record. */
  maxWork: { type: 'integer', config: 'top' },
  config: {
    type: 'text',
    group: 'compiler',
    placeholder: 'file',
    summary: 'read this in place of ./harvestql.config.js',
  },

  json: {
    type: 'boolean',
    group: 'json',
    summary: 'print the result and the diagnostics as one JSON value',
  },

  backend: {
    type: 'text',
    group: 'backend',
    placeholder: 'name',
    summary: "elasticsearch, files or a plugin's (default: by --url or --records)",
    config: 'top',
    configTypes: ['string', 'object'],
  },

  url: {
    type: 'text',
    group: 'cluster',
    placeholder: 'url',
    summary: 'the cluster',
    config: 'cluster',
    usedBy: ['cluster', 'plugin'],
  },
  index: {
    type: 'text',
    group: 'cluster',
    placeholder: 'name',
    summary: 'an index, alias or pattern',
    config: 'cluster',
    usedBy: ['cluster', 'plugin'],
    form: { name: 'settings', label: 'Index', start: 'patients' },
  },
  username: { type: 'text', config: 'cluster' },
  password: { type: 'text', config: 'cluster' },
  apiKey: { type: 'text', config: 'cluster' },
  caFile: { type: 'text', config: 'cluster', isPath: true },
  timeoutMs: {
    type: 'integer',
    group: 'cluster',
    flag: 'timeout',
    placeholder: 'seconds',
    summary: 'for each request to the cluster (default: 60)',
    parse: parseTimeout,
    config: 'cluster',
    usedBy: ['cluster', 'plugin'],
  },
  pageSize: {
    type: 'integer',
    group: 'paging',
    placeholder: 'hits',
    summary: 'for each page from the cluster (default: 5000)',
    parse: parsePageSize,
    config: 'cluster',
    usedBy: ['cluster', 'plugin'],
  },

  paths: {
    type: 'list',
    group: 'tables',
    flag: 'records',
    placeholder: 'path',
    summary: 'a CSV, TSV, JSON or NDJSON file, or a folder; - reads stdin (repeatable)',
    config: 'records',
    configKey: 'path',
    configTypes: ['string', 'list'],
    isPath: true,
    usedBy: ['files', 'plugin'],
  },
  idField: {
    type: 'text',
    group: 'tables',
    placeholder: 'name',
    summary: "where a record's id is (default: _id, else id)",
    config: 'records',
    usedBy: ['files', 'plugin'],
    form: { name: 'reading', label: 'Id field' },
  },
  mainTable: {
    type: 'text',
    group: 'tables',
    placeholder: 'name',
    summary: 'the table with a line for each record; the others become rows',
    config: 'records',
    usedBy: ['files', 'plugin'],
    // The form offers the tables of the chosen files.
    form: { name: 'reading', label: 'Main table', choices: {} },
  },
  linkField: {
    type: 'text',
    group: 'tables',
    placeholder: 'name',
    summary: "the other tables' column with that id (default: the id field)",
    config: 'records',
    usedBy: ['files', 'plugin'],
    form: { name: 'reading', label: 'Link field' },
  },

  dateOrder: {
    type: 'text',
    choices: ['day-first', 'month-first'],
    group: 'spreadsheets',
    placeholder: 'order',
    summary: 'for dates like 01/02/2003',
    config: 'records',
    usedBy: ['files'],
    form: {
      name: 'reading',
      label: 'Date order',
      choices: { 'day-first': 'day-first (31/01)', 'month-first': 'month-first (01/31)' },
    },
  },
  firstYear: {
    type: 'integer',
    group: 'spreadsheets',
    placeholder: 'year',
    summary: 'the earliest year that two digits may mean',
    config: 'records',
    usedBy: ['files'],
    form: { name: 'reading', label: 'First year' },
  },
  decimal: {
    type: 'text',
    choices: ['point', 'comma'],
    group: 'spreadsheets',
    placeholder: 'mark',
    summary: 'for numbers like 1,234',
    config: 'records',
    usedBy: ['files'],
    form: {
      name: 'reading',
      label: 'Decimal mark',
      choices: { point: 'point (1.5)', comma: 'comma (1,5)' },
    },
  },
  delimiter: {
    type: 'text',
    group: 'spreadsheets',
    placeholder: 'character',
    summary: 'between cells, or "tab"',
    parse: parseDelimiter,
    config: 'records',
    usedBy: ['files'],
    form: {
      name: 'reading',
      label: 'Delimiter',
      choices: { ',': 'comma', ';': 'semicolon', '\t': 'tab', '|': 'bar' },
    },
  },
  encoding: {
    type: 'text',
    group: 'spreadsheets',
    placeholder: 'name',
    summary: 'a code page, such as windows-1251',
    config: 'records',
    usedBy: ['files'],
    form: { name: 'reading', label: 'Encoding' },
  },
  headerLine: {
    type: 'integer',
    group: 'spreadsheets',
    placeholder: 'number',
    summary: 'the line that names the columns',
    config: 'records',
    usedBy: ['files'],
    form: { name: 'reading', label: 'Header line' },
  },

  stages: {
    type: 'boolean',
    group: 'explain',
    summary: 'show the result of each stage, and which plugin changed it',
  },

  to: {
    type: 'text',
    choices: ['text', 'json'],
    group: 'format',
    placeholder: 'form',
    summary: 'the other form by default',
  },
  inline: {
    type: 'boolean',
    group: 'format',
    summary: 'write named lists and cohorts out, so that the query stands alone',
  },

  http: {
    type: 'text',
    group: 'service',
    placeholder: 'host:port',
    summary: 'where to listen (default: "127.0.0.1:8080")',
  },
  tlscert: {
    type: 'text',
    group: 'service',
    placeholder: 'file',
    summary: 'serve HTTPS with this PEM certificate',
  },
  tlskey: {
    type: 'text',
    group: 'service',
    placeholder: 'file',
    summary: 'the key of that certificate',
  },
  routes: {
    type: 'commaList',
    group: 'service',
    placeholder: 'names',
    summary: 'switch on routes that show values: breakdown,values,export,members (default: none)',
    config: 'service',
    usedBy: ['service'],
  },
  minCount: {
    type: 'integer',
    least: 1,
    group: 'service',
    placeholder: 'n',
    summary: 'hide the counts from 1 to n-1, and turn off ids, export and members',
    config: 'service',
    usedBy: ['service'],
  },
  maxRuns: {
    type: 'integer',
    least: 1,
    group: 'service',
    placeholder: 'n',
    summary: 'how many long runs may go at once (default: 8)',
    config: 'service',
    usedBy: ['service'],
  },
  corsOrigins: {
    type: 'commaList',
    group: 'service',
    flag: 'cors-origin',
    placeholder: 'origin',
    summary: 'let the pages of this origin read replies (repeatable)',
    config: 'service',
    usedBy: ['service'],
  },
} as const satisfies Record<string, Option>;

function parseTimeout(seconds: string): number {
  if (Number(seconds) > 0) return Math.ceil(Number(seconds) * 1000);
  throw new SetupError('--timeout takes a number of seconds.');
}

function parsePageSize(text: string): number {
  if (/^0*[1-9]\d*$/.test(text)) return Number(text);
  throw new SetupError('--page-size takes a whole number above 0.');
}

const DELIMITER_NAMES = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';', pipe: '|', space: ' ' }),
);

function parseDelimiter(name: string): string {
  return DELIMITER_NAMES.get(name) ?? name;
}
