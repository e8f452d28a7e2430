import { SetupError } from '@harvestql/core';
import { didYouMean, either, quote } from '@harvestql/core/support';
import { formatOf, isRecordFile, tableName } from './input/text.js';
import { openJson } from './json/json-part.js';
import type { Part } from './part.js';
import type { Reading } from './reading.js';
import type { RecordInput, RecordOptions } from './record-set.js';
import { fieldName } from './tables/layout.js';
import { openTable } from './tables/table-part.js';

/** A file, and what its lines become. */
export interface Role {
  readonly part: Part;
  /** The list that they are rows of, or `""` if they are the records. */
  readonly list: string;
  readonly keyField: string | undefined;
}

const UNREAD_DATA = /\.(?:xlsx?|ods|parquet|zip|sas7bdat|sav|dta|rds|bz2|xz|zst|7z)$/i;

/** Decides which files give records, which give rows, and which are left out. */
export async function planRoles(
  inputs: readonly RecordInput[],
  options: RecordOptions,
  reading: Reading,
): Promise<Role[]> {
  const files = inputs.filter((input) => {
    if (!input.inFolder || isRecordFile(input.name)) return true;
    if (UNREAD_DATA.test(input.name)) skip(`${input.name} is not CSV, TSV or JSON`, reading);
    return false;
  });
  if (files.length === 0) throw new SetupError('There is no CSV, TSV or JSON file to read.');
  const { mainTable, idField } = options;
  if (mainTable !== undefined) return planJoin(files, mainTable, options, reading);
  if (options.linkField !== undefined) throw needsMainTable(files);

  const hasTables = files.some(({ name }) => /\.(?:csv|tsv|tab|psv)(?:\.gz)?$/i.test(name));
  const parts: Part[] = [];
  for (const input of files) {
    if (hasTables && isBystander(input)) skip(`${input.name} is not a CSV or TSV table`, reading);
    else parts.push(await openPart(input, options, reading));
  }
  const tables = parts.filter(({ columns }) => columns);
  const headerOf = (part?: Part): string => JSON.stringify(part?.columns?.toSorted());
  const odd = tables.find((table) => headerOf(table) !== headerOf(tables[0]));
  if (odd && tables.some(({ input }) => input.inFolder)) throw needsMainTable(files);
  if (odd) {
    const message = `${tables[0]?.input.name} and ${odd.input.name} have different columns, and each line of both is a record. To join them instead, give --main-table.`;
    reading.notify('uneven-table', message);
  }
  return parts.map((part) => ({ part, list: '', keyField: idField }));
}

async function planJoin(
  files: readonly RecordInput[],
  mainTable: string,
  options: RecordOptions,
  reading: Reading,
): Promise<Role[]> {
  const names = files.map(tableName);
  const wanted = [mainTable, tableName({ name: mainTable })];
  const mainName =
    wanted.find((name) => names.includes(name)) ??
    names.find((name) => wanted.some((other) => other.toLowerCase() === name.toLowerCase()));
  if (mainName === undefined) {
    const hint = didYouMean(mainTable, names) ?? `It may be ${either(names.map(quote))}.`;
    throw new SetupError(`There is no table ${quote(mainTable)} for --main-table. ${hint}`);
  }
  const roles: Role[] = [];
  const isJoin = names.some((name) => name !== mainName);
  for (const input of files.filter((_, at) => names[at] === mainName)) {
    const part = await openPart(input, options, reading);
    const keyField = options.idField ?? (isJoin ? await idOf(part, options, reading) : undefined);
    roles.push({ part, list: '', keyField });
  }
  const keyField = options.linkField ?? roles[0]?.keyField ?? 'id';
  for (const input of files.filter((_, at) => names[at] !== mainName)) {
    const part = await openLinked(input, keyField, mainName, options, reading);
    if (!part) continue;
    if (options.linkField === undefined) doubtLink(part, keyField, mainName, reading);
    roles.push({ part, list: fieldName(tableName(input), input, reading), keyField });
  }
  return roles;
}

/** In `visits(id, patient_id)`, `id` numbers the visits, and would tie them to the wrong patients. */
function doubtLink(part: Part, link: string, main: string, reading: Reading): void {
  if (!/^_?id$/i.test(link)) return;
  const likely = likelyLink(part, main);
  if (likely === undefined) return;
  const message = `${part.input.name} is linked by ${quote(link)}, which may be the id of its own rows. If ${quote(likely)} names the record, give --link-field ${likely}.`;
  reading.notify('unlinked-rows', message);
}

function likelyLink({ columns }: Part, main: string): string | undefined {
  const bare = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[^a-z\d]/g, '')
      .replace(/id$/, '')
      .replace(/s$/, '');
  const names = [bare(main), 'patient', 'person', 'subject', 'participant'];
  return columns?.find((name) => bare(name) !== '' && names.includes(bare(name)));
}

async function idOf(part: Part, { linkField }: RecordOptions, reading: Reading): Promise<string> {
  for (const name of [linkField, 'id', '_id']) {
    if (name !== undefined && (await part.has(name, reading))) return name;
  }
  throw new SetupError(`Name the column of ${part.input.name} that holds the id, with --id-field.`);
}

async function openLinked(
  input: RecordInput,
  link: string,
  main: string,
  options: RecordOptions,
  reading: Reading,
): Promise<Part | undefined> {
  // What is said of a file that turns out to be skipped would only distract.
  const held: Parameters<Reading['notify']>[] = [];
  const quiet: Reading = { ...reading, notify: (...notice) => void held.push(notice) };
  let likely: string | undefined;
  try {
    const part = await openPart(input, options, quiet);
    if (await part.has(link, quiet)) {
      for (const notice of held) reading.notify(...notice);
      return part;
    }
    likely = likelyLink(part, main);
  } catch (thrown) {
    if (!(thrown instanceof SetupError) || !(isBystander(input) || input.size === 0)) throw thrown;
  }
  const advice = likely ? ` Try --link-field ${likely}.` : ' --link-field names another.';
  const hint = options.linkField === undefined ? advice : '';
  return skip(`${input.name} has no column ${quote(link)} to link its rows by`, reading, hint);
}

async function openPart(
  input: RecordInput,
  options: RecordOptions,
  reading: Reading,
): Promise<Part> {
  const isJson = (await formatOf(input, reading)) === 'json';
  return isJson ? openJson(input, options) : openTable(input, reading);
}

/** Notes, a mapping or a query may lie beside the tables. */
function isBystander({ name, inFolder }: RecordInput): boolean {
  return inFolder === true && /\.(?:txt|json)$/i.test(name);
}

function skip(reason: string, { notify }: Reading, hint = ''): undefined {
  notify('skipped-file', `${reason}, and was skipped.${hint}`);
}

function needsMainTable(files: readonly RecordInput[]): Error {
  const names = either([...new Set(files.map(tableName))]);
  return new SetupError(
    `To join tables, name the one with a line for each record: --main-table ${names}.`,
  );
}
