import { SetupError } from '@harvestql/core';
import { either } from '@harvestql/core/support';
import { hasReadableName, hasTableName, isOtherDataFile, tableName } from '../input/file-kinds.js';
import type { RecordInput } from '../record-set.js';
import type { ReadContext } from './context.js';
import { mayNotBeData, openFile, warnOfSkippedFile } from './open-file.js';
import { planJoin } from './plan-join.js';
import type { PlannedFile, SourceFile } from './source-file.js';

/** Decides which files hold records, which hold rows of those records, and which are skipped. */
export async function planFiles(
  allInputs: readonly RecordInput[],
  context: ReadContext,
): Promise<PlannedFile[]> {
  const { options } = context;
  const inputs = readableInputs(allInputs, context);
  if (inputs.length === 0) throw new SetupError('There is no CSV, TSV or JSON file to read.');
  if (options.mainTable !== undefined) return planJoin(inputs, options.mainTable, context);
  if (options.linkField !== undefined) throw needsMainTable(inputs);

  const hasTables = inputs.some(({ name }) => hasTableName(name));
  const files: SourceFile[] = [];
  for (const input of inputs) {
    if (hasTables && mayNotBeData(input)) {
      warnOfSkippedFile(`${input.name} is not a CSV or TSV table`, context);
    } else {
      files.push(await openFile(input, context));
    }
  }
  checkSameColumns(files, inputs, context);
  return files.map((file) => ({ file, list: '', keyField: options.idField }));
}

/** A file that the user named is always read. One that was found in a folder needs a known name. */
function readableInputs(inputs: readonly RecordInput[], context: ReadContext): RecordInput[] {
  return inputs.filter(({ name, inFolder }) => {
    if (!inFolder || hasReadableName(name)) return true;
    if (isOtherDataFile(name)) warnOfSkippedFile(`${name} is not CSV, TSV or JSON`, context);
    return false;
  });
}

/** Tables with different columns were most likely meant to be joined. */
function checkSameColumns(
  files: readonly SourceFile[],
  inputs: readonly RecordInput[],
  { notify }: ReadContext,
): void {
  const tables = files.filter(({ columns }) => columns !== undefined);
  const [first] = tables;
  if (!first) return;
  const headerOf = ({ columns }: SourceFile): string => JSON.stringify(columns?.toSorted());
  const different = tables.find((table) => headerOf(table) !== headerOf(first));
  if (!different) return;
  if (tables.some(({ input }) => input.inFolder)) throw needsMainTable(inputs);
  const message = `${first.input.name} and ${different.input.name} have different columns, and each line of both is a record. To join them instead, give --main-table.`;
  notify('uneven-table', message);
}

function needsMainTable(inputs: readonly RecordInput[]): Error {
  const names = either([...new Set(inputs.map(tableName))]);
  return new SetupError(
    `To join tables, name the one with a line for each record: --main-table ${names}.`,
  );
}
