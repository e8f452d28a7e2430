import { HEAD_KEYWORD, KEYWORD } from '../vocabulary.js';

const PLAIN_NAME = /^[\p{L}_@$][\p{L}\p{N}_@$-]*(?:\.[\p{L}\p{N}_@$-]+)*$/u;
const PLAIN_PIECE = /^[\p{L}\p{N}_@$]+$/u;
const PLAIN_DEFINED_NAME = /^[\p{L}_][\p{L}\p{N}_-]*$/u;

export function inBackticks(name: string): string {
  return `\`${JSON.stringify(name).slice(1, -1).replaceAll('`', '\\`')}\``;
}

export function writeName(name: string): string {
  return PLAIN_NAME.test(name) && !KEYWORD.test(name) ? name : inBackticks(name);
}

/** A name among the words before a concept's braces. */
export function writeHeadName(name: string): string {
  return HEAD_KEYWORD.test(name) ? inBackticks(name) : writeName(name);
}

/** A path that a sign of arithmetic would end. */
export function writePath(path: string): string {
  const pieces = path.split('.');
  const isPlain = (piece: string): boolean => PLAIN_PIECE.test(piece);
  const [head = '', ...rest] = pieces;
  if (!/^[\p{L}_@]/u.test(head) || !isPlain(head)) return inBackticks(path);
  if (rest.length === 0) return writeHeadName(path);
  return pieces.every(isPlain) ? path : `${head}.${inBackticks(rest.join('.'))}`;
}

/** The name of a list or a cohort, without its `$`. */
export function writeDefinedName(name: string): string {
  return PLAIN_DEFINED_NAME.test(name) ? name : inBackticks(name);
}
