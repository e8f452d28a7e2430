// Holds the records, and runs queries on them away from the page's own thread.
import {
  createRecordsEvaluator,
  openRecords,
  type ReadingOptions,
  type ReadProgress,
  type RecordsEvaluator,
  type RecordSet,
} from '@harvestql/records';
import { expose } from 'comlink';
import type { Demo } from '../data/demo.js';
import { DEMOS } from '../data/demos.js';
import type { ChosenFile } from '../files/dropped-files.js';
import { compilerOptions } from '../plugins.js';
import { keyOf, type QuerySettings } from '../settings.js';
import { keptInMemory } from './kept-records.js';
import { recordAnswers } from './record-answers.js';
import type { Answers } from './source.js';

export interface Question {
  readonly ticket: number;
  /** A demo's key, or else the user's files. */
  readonly data: string;
  readonly settings: QuerySettings;
  readonly method: keyof Answers;
  readonly parameters: readonly unknown[];
}

/** Larger files are read again for each report. */
const MOST_BYTES_KEPT = 200e6;
const GZIP_RATIO = 12;

const sets = new Map<string, RecordSet>();
const running = new Map<number, AbortController>();
let latest: { key: string; evaluator: RecordsEvaluator } | undefined;

function openDemo({ name, mapping, records }: Demo): RecordSet {
  const file = new Blob([...records()].map((record) => `${JSON.stringify(record)}\n`));
  return keptInMemory(openRecords([{ name, open: () => file.stream() }], { mapping }));
}

function evaluatorFor({ data, settings }: Question): RecordsEvaluator {
  const demo = DEMOS.get(data);
  if (demo && !sets.has(data)) sets.set(data, openDemo(demo));
  const [records, key] = [sets.get(data), keyOf(settings)];
  if (!records) throw new Error('Open or drop your files first.');
  if (latest?.key !== key || latest.evaluator.records !== records) {
    const options = { ...compilerOptions(settings, demo?.plugins), records };
    latest = { key, evaluator: createRecordsEvaluator(options) };
  }
  return latest.evaluator;
}

const worker = {
  openFiles(
    files: readonly ChosenFile[],
    options: ReadingOptions,
    onProgress: (progress: ReadProgress) => void,
  ): void {
    void sets.get('files')?.close();
    sets.delete('files');
    const inputs = files.map(({ file, inFolder }) => ({
      name: file.name,
      size: file.size,
      // Tables that differ are then refused until one is named the main table.
      inFolder: inFolder || (files.length > 1 && /\.[ctp]sv(?:\.gz)?$/i.test(file.name)),
      open: () => file.stream(),
    }));
    const records = openRecords(inputs, { ...options, onProgress: (each) => onProgress(each) });
    const sizes = inputs.map(({ name, size }) => size * (/\.gz$/i.test(name) ? GZIP_RATIO : 1));
    const fits = sizes.reduce((sum, size) => sum + size, 0) <= MOST_BYTES_KEPT;
    sets.set('files', fits ? keptInMemory(records) : records);
  },

  async ask(question: Question): Promise<unknown> {
    const stopping = new AbortController();
    running.set(question.ticket, stopping);
    try {
      const answers = recordAnswers(evaluatorFor(question), stopping.signal);
      return await Reflect.apply(answers[question.method], answers, question.parameters);
    } finally {
      running.delete(question.ticket);
    }
  },

  stop(ticket: number): void {
    running.get(ticket)?.abort();
  },
};

export type RecordsWorker = typeof worker;

expose(worker);
