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
  const stats = attempt(path, () => statSync(path));
  if (!stats.isDirectory()) return [fileInput(path, stats)];
  const names = attempt(path, () => readdirSync(path)).filter((name) => !HIDDEN.test(name));
  const inputs = names.sort().flatMap((name) => {
    const file = join(path, name);
    const own = attempt(file, () => statSync(file));
    return own.isFile() ? [{ ...fileInput(file, own), inFolder: true }] : [];
  });
  if (inputs.length > 0) return inputs;
  throw new SetupError(`The folder ${path} has no files. Folders inside it are not read.`);
}

function fileInput(path: string, stats: Stats): RecordInput {
  // A pipe, such as <(zcat …), has no size and no second reading.
  const isPipe = !stats.isFile();
  return {
    name: path,
    size: isPipe ? undefined : stats.size,
    once: isPipe,
    async *open() {
      // The mapping and the join would no longer be those of the file.
      const now = attempt(path, () => statSync(path));
      if (!isPipe && (now.size !== stats.size || now.mtimeMs !== stats.mtimeMs)) {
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

function attempt<Value>(path: string, work: () => Value): Value {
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
