import { readFileSync } from 'node:fs';
import { SetupError } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';

const REASONS = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
]);

export function unreadable(what: string, path: string, thrown: unknown): SetupError {
  const reason = REASONS.get((thrown as NodeJS.ErrnoException).code ?? '') ?? messageOf(thrown);
  return new SetupError(`Cannot read ${what} ${path}: ${reason}.`);
}

export function readFile(what: string, path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (thrown) {
    throw unreadable(what, path, thrown);
  }
}
