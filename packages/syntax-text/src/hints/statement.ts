import type { Report } from '@harvestql/core';
import { failAt, shorten } from '../token.js';

export const STATEMENT = /^\s*(?:select\s[^]{1,500}?\sfrom|where(?=\s+[\p{L}(`]))\s/iu;
const CONDITION = /\bwhere\s+(.+?)(?:\s(?:order by|group by|limit)\s|;?\s*$)/is;

export function wholeStatement(text: string): Report {
  const start = text.search(/\S/);
  const condition = CONDITION.exec(text.slice(start, start + 2000))?.[1];
  const message = 'A query is only the condition, with no "select" or "where".';
  const hint = condition && `Write: ${shorten(condition, 400)}`;
  return failAt({ start, end: text.slice(start).search(/\s/) + start }, message, hint).report;
}
