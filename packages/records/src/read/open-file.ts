import { formatOf } from '../input/file-kinds.js';
import { openJson } from '../json/json-file.js';
import type { RecordInput } from '../record-set.js';
import { openTable } from '../tables/table-file.js';
import type { ReadContext } from './context.js';
import type { SourceFile } from './source-file.js';

export async function openFile(input: RecordInput, context: ReadContext): Promise<SourceFile> {
  const format = await formatOf(input, context);
  return format === 'json' ? openJson(input, context.options) : openTable(input, context);
}

/** A folder of tables may also have notes, a mapping or a query in it. */
export function mayNotBeData({ name, inFolder }: RecordInput): boolean {
  return inFolder === true && /\.(?:txt|json)$/i.test(name);
}

export function warnOfSkippedFile(reason: string, { notify }: ReadContext, hint = ''): void {
  notify('skipped-file', `${reason}, and was skipped.${hint}`);
}
