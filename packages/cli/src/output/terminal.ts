import { styleText } from 'node:util';

export type Paint = (style: Parameters<typeof styleText>[0], text: string) => string;

/** Colours what goes to standard error, if that is a terminal. */
export function errorPaint(): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isTerminal = process.stderr.isTTY === true && TERM !== 'dumb';
  const isOn = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : isTerminal);
  return (style, text) => (isOn ? styleText(style, text, { validateStream: false }) : text);
}

/** Keeps users' text from steering the terminal. One character stays one, so carets line up. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, (char) =>
    char === '\t' ? ' ' : '\uFFFD',
  );
}

export function printError(message: string): void {
  process.stderr.write(`${errorPaint()(['red', 'bold'], 'error')}: ${printable(message)}\n`);
}

export function printWarning(message: string): void {
  process.stderr.write(`${errorPaint()(['yellow', 'bold'], 'warning')}: ${printable(message)}\n`);
}
