import { SetupError } from '@harvestql/core';
import { didYouMean, either, quote } from '@harvestql/core/support';
import { tableName } from '../input/file-kinds.js';
import type { RecordInput } from '../record-set.js';
import { fieldName } from '../tables/field-names.js';
import type { ReadContext } from './context.js';
import { mayNotBeData, openFile, warnOfSkippedFile } from './open-file.js';
import type { PlannedFile, SourceFile } from './source-file.js';

/** How the other tables refer to the main one. */
interface Link {
  readonly mainName: string;
  readonly column: string;
}

const USUAL_SUBJECTS = ['patient', 'person', 'subject', 'participant'];

/** The files of the main table come first, then each table that has the link column. */
export async function planJoin(
  inputs: readonly RecordInput[],
  mainTable: string,
  context: ReadContext,
): Promise<PlannedFile[]> {
  const { options } = context;
  const mainName = findTable(mainTable, inputs.map(tableName));
  const mainInputs = inputs.filter((input) => tableName(input) === mainName);
  const otherInputs = inputs.filter((input) => tableName(input) !== mainName);
  const plan: PlannedFile[] = [];
  for (const input of mainInputs) {
    const file = await openFile(input, context);
    let keyField = options.idField;
    if (otherInputs.length > 0) keyField ??= await findIdField(file, context);
    plan.push({ file, list: '', keyField });
  }
  const link: Link = { mainName, column: options.linkField ?? plan[0]?.keyField ?? 'id' };
  for (const input of otherInputs) {
    const file = await openIfLinked(input, link, context);
    if (!file) continue;
    if (options.linkField === undefined) warnOfDoubtfulLink(file, link, context);
    plan.push({ file, list: fieldName(tableName(input), input, context), keyField: link.column });
  }
  return plan;
}

/** Takes `patients`, `patients.csv` or `Patients` for the table `patients`. */
function findTable(written: string, names: readonly string[]): string {
  const spellings = [written, tableName({ name: written })];
  const found =
    spellings.find((spelling) => names.includes(spelling)) ??
    names.find((name) => spellings.some((other) => other.toLowerCase() === name.toLowerCase()));
  if (found !== undefined) return found;
  const hint = didYouMean(written, names) ?? `It may be ${either(names.map(quote))}.`;
  throw new SetupError(`There is no table ${quote(written)} for --main-table. ${hint}`);
}

async function findIdField(file: SourceFile, context: ReadContext): Promise<string> {
  for (const name of [context.options.linkField, 'id', '_id']) {
    if (name !== undefined && (await file.hasField(name, context))) return name;
  }
  throw new SetupError(`Name the column of ${file.input.name} that holds the id, with --id-field.`);
}

/** Gives nothing, and warns, if the file lacks the link column. */
async function openIfLinked(
  input: RecordInput,
  link: Link,
  context: ReadContext,
): Promise<SourceFile | undefined> {
  // Notices wait until the file is known to be used. Those of a skipped file would only distract.
  const notices: Parameters<ReadContext['notify']>[] = [];
  const quiet: ReadContext = { ...context, notify: (...notice) => void notices.push(notice) };
  let suggestion: string | undefined;
  try {
    const file = await openFile(input, quiet);
    if (await file.hasField(link.column, quiet)) {
      for (const notice of notices) context.notify(...notice);
      return file;
    }
    suggestion = likelyLinkColumn(file, link.mainName);
  } catch (thrown) {
    const maySkip = thrown instanceof SetupError && (mayNotBeData(input) || input.size === 0);
    if (!maySkip) throw thrown;
  }
  const advice = suggestion ? ` Try --link-field ${suggestion}.` : ' --link-field names another.';
  const reason = `${input.name} has no column ${quote(link.column)} to link its rows by`;
  warnOfSkippedFile(reason, context, context.options.linkField === undefined ? advice : '');
  return undefined;
}

/** In `visits(id, patient_id)`, `id` numbers the visits, and would tie them to the wrong patients. */
function warnOfDoubtfulLink(file: SourceFile, link: Link, { notify }: ReadContext): void {
  if (!/^_?id$/i.test(link.column)) return;
  const likely = likelyLinkColumn(file, link.mainName);
  if (likely === undefined) return;
  const message = `${file.input.name} is linked by ${quote(link.column)}, which may be the id of its own rows. If ${quote(likely)} names the record, give --link-field ${likely}.`;
  notify('unlinked-rows', message);
}

/** A column that is named after the main table, or after what such a table usually lists. */
function likelyLinkColumn({ columns }: SourceFile, mainName: string): string | undefined {
  const subjects = [stemOf(mainName), ...USUAL_SUBJECTS];
  return columns?.find((column) => stemOf(column) !== '' && subjects.includes(stemOf(column)));
}

/** `Patient_ID` and `patients` both give `patient`. */
function stemOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .replace(/id$/, '')
    .replace(/s$/, '');
}
