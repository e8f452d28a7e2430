const CLEAR_LINE = '\r\x1b[K';

interface Progress {
  show(received: number, total: number, selected?: number): void;
  clear(): void;
}

/** Shown only on a terminal. */
export function createProgress(): Progress {
  let isShown = false;
  return {
    show(received, total, selected) {
      if (!process.stderr.isTTY) return;
      isShown = true;
      const [done, all, found] = [received, total, selected].map((n) => n?.toLocaleString('en'));
      const what = found === undefined ? 'ids' : `records checked, ${found} selected`;
      process.stderr.write(`${CLEAR_LINE}${done} of ${all} ${what}`);
    },
    clear() {
      if (isShown) process.stderr.write(CLEAR_LINE);
      isShown = false;
    },
  };
}
