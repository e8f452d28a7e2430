import type { Report, Span } from '@harvestql/core';
import { CONNECTIVE } from './vocabulary.js';

export interface Token extends Span {
  /** A `name` stands in backticks. */
  readonly kind: 'word' | 'string' | 'name' | 'sign' | 'end' | 'fault';
  /** Without quotes and escapes. */
  readonly text: string;
  /** The spelling from SQL that it stands for. */
  readonly borrowed?: string;
  /** Why a `fault` cannot be read. */
  readonly failure?: SyntaxFailure;
}

export class SyntaxFailure extends Error {
  constructor(readonly report: Report) {
    super(report.message);
  }
}

export function failAt({ start, end }: Span, message: string, hint?: string): SyntaxFailure {
  return new SyntaxFailure({ code: 'invalid-syntax', message, hint, span: { start, end } });
}

export function isSign(token: Token, sign: string): boolean {
  return token.kind === 'sign' && token.text === sign;
}

export function isWord(token: Token, word: string): boolean {
  return token.kind === 'word' && token.text.toLowerCase() === word;
}

export function isName({ kind, text }: Token): boolean {
  return kind === 'name' || (kind === 'word' && !CONNECTIVE.test(text));
}

export function isWholeNumber({ kind, text }: Token): boolean {
  return kind === 'word' && /^\d+$/.test(text);
}

export function describeToken({ kind, text, borrowed }: Token): string {
  if (kind === 'end') return 'the end of the query';
  return JSON.stringify(shorten(borrowed ?? text, 40));
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text;
}
