import { createReadStream, readdirSync, statSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { SetupError } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';
import type { RecordInput } from '../record-set.js';

const REASONS = new Map([
  ['ENOENT', 'there is no such file'],
  ['EACCES', 'permission is denied'],
]);
const CHUNK_BYTES = 120 * 1024;
/** Hidden files, and the locks of spreadsheets that are open. */
const HIDDEN = /^(?:\.|~\$)/;

/** A file, the files directly in a folder, or standard input for `-`. */
export function inputsAt(path: string): RecordInput[] {
  if (path === '-') return [{ name: 'standard input', once: true, open: () => process.stdin }];
  const stats = explainingErrors(path, () => statSync(path));
  if (!stats.isDirectory()) return [fileInput(path, stats)];
  const names = explainingErrors(path, () => readdirSync(path)).filter(
    (name) => !HIDDEN.test(name),
  );
  const inputs = names.sort().flatMap((name) => {
    const file = join(path, name);
    const fileStats = explainingErrors(file, () => statSync(file));
    return fileStats.isFile() ? [{ ...fileInput(file, fileStats), inFolder: true }] : [];
  });
  if (inputs.length > 0) return inputs;
  throw new SetupError(`The folder ${path} has no files. Folders inside it are not read.`);
}

function fileInput(path: string, stats: Stats): RecordInput {
  // A pipe, such as <(zcat …), has no size, and can be read only once.
  const isPipe = !stats.isFile();
  return {
    name: path,
    size: isPipe ? undefined : stats.size,
    once: isPipe,
    async *open() {
      const now = explainingErrors(path, () => statSync(path));
      const hasChanged = now.size !== stats.size || now.mtimeMs !== stats.mtimeMs;
      // What the first pass found, such as the mapping, would no longer be true of the file.
      if (hasChanged && !isPipe) {
        throw new SetupError(`${path} has changed since it was opened. Start again.`);
      }
      try {
        yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
      } catch (thrown) {
        throw unreadable(path, thrown);
      }
    },
  };
}

function explainingErrors<Value>(path: string, work: () => Value): Value {
  try {
    return work();
  } catch (thrown) {
    throw unreadable(path, thrown);
  }
}

function unreadable(path: string, thrown: unknown): SetupError {
  const reason = REASONS.get((thrown as NodeJS.ErrnoException).code ?? '') ?? messageOf(thrown);
  return new SetupError(`Cannot read the records ${path}: ${reason}.`);
}
