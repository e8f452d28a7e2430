import { resolve } from 'node:path';
import { SetupError, type Plugin } from '@harvestql/core';
import { decodeText, parseJson } from '@harvestql/core/reading';
import { messageOf } from '@harvestql/core/support';
import { storedLists } from '@harvestql/operators-stored-lists';
import { readFile } from '../files.js';
import type { Options } from './options.js';

/** Each entry is `INDEX`, or `INDEX=FILE` with the documents for where there is no engine. */
export function storedListPlugins({ listIndices: entries }: Options, folder: string): Plugin[] {
  if (!entries) return [];
  const parts = entries.map((entry) => String(entry).split(/=(.*)/s) as [string, string?]);
  const documents = parts.flatMap(([index, file]) =>
    file === undefined ? [] : [[index, readDocuments(resolve(folder, file))]],
  );
  const indices = parts.map(([index]) => index);
  return [storedLists({ indices, documents: Object.fromEntries(documents) })];
}

function readDocuments(file: string): unknown {
  const bytes = readFile('the stored lists', file);
  try {
    return parseJson(decodeText(bytes));
  } catch (cause) {
    throw new SetupError(`The stored lists ${file} cannot be read: ${messageOf(cause)}`, { cause });
  }
}
