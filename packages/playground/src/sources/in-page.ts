import type { ReadingOptions, ReadProgress } from '@harvestql/records';
import { proxy, wrap } from 'comlink';
import type { ChosenFile } from '../files/dropped-files.js';
import type { QuerySettings } from '../settings.js';
import type { Answers, Source } from './source.js';
import type { RecordsWorker } from './worker.js';

// Started with the page, so that opening files asks no server for anything.
const thread = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
const worker = wrap<RecordsWorker>(thread);
const failure = new Promise<never>((_resolve, reject) =>
  thread.addEventListener('error', () => reject(new Error('The page failed. Load it again.'))),
);
let tickets = 0;

export function openFiles(
  files: readonly ChosenFile[],
  options: ReadingOptions,
  onProgress: (progress: ReadProgress) => void,
): Promise<void> {
  return worker.openFiles(files, options, proxy(onProgress));
}

/** A demo, or the files that were opened last. */
export function inPageSource(data: string, settings: () => QuerySettings): Source {
  return (signal) => {
    function ask<Method extends keyof Answers>(method: Method): Answers[Method] {
      return (async (...parameters: unknown[]) => {
        signal.throwIfAborted();
        const ticket = ++tickets;
        const stop = (): void => void worker.stop(ticket);
        signal.addEventListener('abort', stop);
        const asking = worker.ask({ ticket, data, settings: settings(), method, parameters });
        const answer = await Promise.race([asking, failure]).finally(() =>
          signal.removeEventListener('abort', stop),
        );
        signal.throwIfAborted();
        return answer;
      }) as Answers[Method];
    }
    return {
      describe: ask('describe'),
      check: ask('check'),
      count: ask('count'),
      report: ask('report'),
    };
  };
}
