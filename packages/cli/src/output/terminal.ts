import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

export function errorColors(): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isTerminal = process.stderr.isTTY === true && TERM !== 'dumb';
  return picocolors.createColors(!NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : isTerminal));
}

/** Keeps users' text from steering the terminal. One character stays one, so carets line up. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, (char) =>
    char === '\t' ? ' ' : '\uFFFD',
  );
}

export function printError(message: string): void {
  const { red, bold } = errorColors();
  process.stderr.write(`${red(bold('error'))}: ${printable(message)}\n`);
}

let isWatched = false;

/** Waits until the text is taken. Gives `false` if the reader has gone, as `head` does. */
export function write(text: string): Promise<boolean> {
  // The callback below gets the same error.
  if (!isWatched) process.stdout.on('error', () => undefined);
  isWatched = true;
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === 'EPIPE') return resolve(!error);
      const message = `Cannot write the result: ${error.message}.`;
      reject(Object.assign(new Error(message), { name: 'SetupError' }));
    });
  });
}

export async function print(text: string): Promise<void> {
  await write(`${text}\n`);
}

export function printJson(value: unknown): Promise<void> {
  return print(JSON.stringify(value, null, 2));
}
