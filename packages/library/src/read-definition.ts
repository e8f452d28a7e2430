import { extname } from 'node:path';
import type { StoredDefinition } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { FileFault } from './file-fault.js';
import { readJsonList } from './read-json-list.js';
import { readLines, readTable, type List } from './read-text-list.js';
import { decodeLeniently } from './table.js';

/** Gives nothing for a cohort, which the compiler reads. */
const READERS = new Map<string, (text: string) => List | undefined>([
  ['.csv', readTable],
  ['.tsv', readTable],
  ['.txt', readLines],
  ['.list', readLines],
  ['', readLines],
  ['.json', readJson],
  ['.hql', () => undefined],
]);

export function isDefinitionFile(file: string): boolean {
  return READERS.has(extname(file).toLowerCase());
}

/** Throws a `FileFault` for a list that cannot be trusted. */
export function readDefinition(file: string, bytes: Uint8Array): StoredDefinition {
  const { text, isGuess } = decodeLeniently(bytes);
  const list = READERS.get(extname(file).toLowerCase())?.(text);
  if (!list) return { file, cohort: bytes };
  const { codes, warning } = list;
  if (codes.length === 0) {
    throw new FileFault(
      'The list has no codes.',
      1,
      'It would select nothing, and its negation everything.',
    );
  }
  const guessed = isGuess && codes.find(({ value }) => /[^ -~]/.test(String(value)));
  if (guessed) {
    const message = `The file is not UTF-8, so the letters of ${quote(guessed.value)} are a guess.`;
    throw new FileFault(message, guessed.line, 'Save it as UTF-8.');
  }
  return {
    file,
    list: codes.map(({ value }) => value),
    lines: codes.map(({ line }) => line),
    warning,
  };
}

function readJson(text: string): List | undefined {
  const codes = readJsonList(text);
  return codes && { codes };
}
