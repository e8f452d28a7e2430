import { InputError } from '../../base/diagnostics/errors.js';
import { Reporter } from '../../base/diagnostics/reporter.js';

/**
 * Reads the bytes of a file as UTF-8 or UTF-16, with or without a byte-order mark.
 * Throws an `InputError` for anything else, since a guessed code page could change a value.
 */
export function decodeText(bytes: Uint8Array): string {
  const reporter = new Reporter(1);
  const text = decode(bytes, reporter);
  if (text === undefined) throw new InputError(reporter.finish());
  return text;
}

/** The encoding that the first bytes of a file show. */
export function detectEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const { 0: first, 1: second } = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

export function stripMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.replace(/^\uFEFF+/, '') : text;
}

const utf8 = new TextDecoder();

export function decode(bytes: Uint8Array, reporter: Reporter): string | undefined {
  const encoding = detectEncoding(bytes);
  // The lenient decoder marks each fault with U+FFFD, which shows where it is.
  const text = stripMark((encoding === 'utf-8' ? utf8 : new TextDecoder(encoding)).decode(bytes));
  // UTF-32 and most binary files decode, but to text full of NULs.
  if (!text.includes('\0') && (!text.includes('\uFFFD') || isValid(bytes, encoding))) return text;
  reporter.text = text;
  const start = text.search(/[\uFFFD\0]/);
  reporter.halt({
    code: 'invalid-encoding',
    message: `These bytes are not valid ${encoding.toUpperCase()} text.`,
    hint: 'The file may be in a legacy code page such as Windows-1252. Save it as UTF-8.',
    span: { start, end: start + 1 },
  });
  return undefined;
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
