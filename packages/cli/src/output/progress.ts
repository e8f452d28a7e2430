const CLEAR_LINE = '\r\x1b[K';

interface Progress {
  show(received: number, total: number): void;
  clear(): void;
}

/** Shown only on a terminal. */
export function createProgress(): Progress {
  let isShown = false;
  return {
    show(received, total) {
      if (!process.stderr.isTTY) return;
      isShown = true;
      const [done, all] = [received, total].map((amount) => amount.toLocaleString('en'));
      process.stderr.write(`${CLEAR_LINE}${done} of ${all} ids`);
    },
    clear() {
      if (isShown) process.stderr.write(CLEAR_LINE);
      isShown = false;
    },
  };
}
