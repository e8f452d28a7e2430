import { count } from '@harvestql/core/support';
import type { ReadProgress } from '@harvestql/records';

const CLEAR_LINE = '\r\x1b[K';
/** A terminal redraws one line, and a log gets a new one now and then. A short run shows none. */
const TERMINAL_INTERVAL = 200;
const LOG_INTERVAL = 10_000;
const STEPS = { surveying: 'Surveying', linking: 'Linking', reading: 'Reading' };

export interface StatusLine {
  show(describe: () => string): void;
  clear(): void;
}

export function createStatusLine(): StatusLine {
  const { stderr } = process;
  let last: number | undefined;
  let isShown = false;
  return {
    show(describe) {
      const now = performance.now();
      if (now - (last ??= now) < (stderr.isTTY ? TERMINAL_INTERVAL : LOG_INTERVAL)) return;
      last = now;
      isShown = stderr.isTTY === true;
      stderr.write(isShown ? CLEAR_LINE + describe() : `${describe()}\n`);
    },
    clear() {
      if (isShown) stderr.write(CLEAR_LINE);
      isShown = false;
    },
  };
}

export function describeProgress(progress: ReadProgress, verb = STEPS[progress.step]): string {
  const { step, count: done, share } = progress;
  const part = share === undefined ? '' : ` (${Math.floor(share * 100)}%)`;
  return `${verb}: ${count(done)} ${step === 'reading' ? 'records' : 'lines'}${part}`;
}
