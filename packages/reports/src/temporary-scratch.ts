import { appendFileSync, createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SetupError } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';
import type { Scratch } from './source.js';

/** A folder that only this account can read. It is made when first needed, and goes at exit. */
export function temporaryScratch(): Scratch {
  const written = new Set<string>();
  let folder: string | undefined;
  let isRemoved = false;

  function remove(): void {
    isRemoved = true;
    process.off('exit', remove);
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }

  return {
    append(name, data) {
      if (isRemoved) throw new SetupError('The records were closed.');
      try {
        if (folder === undefined) {
          folder = mkdtempSync(join(tmpdir(), 'harvestql-'));
          process.on('exit', remove);
        }
        appendFileSync(join(folder, name), data);
      } catch (thrown) {
        throw new SetupError(
          `These records need temporary files, and ${tmpdir()} does not take them (${messageOf(thrown)}). Set TMPDIR to a folder with room.`,
        );
      }
      written.add(name);
    },
    async *read(name) {
      if (folder !== undefined && written.has(name)) yield* createReadStream(join(folder, name));
    },
    remove,
  };
}
