import type { Field } from '../query/field.js';
import { normalized } from '../filters/text-filters.js';
import { standardWords } from './words.js';

export { normalized };

/** Whether it is known exactly what the index makes of the field's text. */
export function isUnderstood({ analyzer, analysis }: Field): boolean {
  return analyzer === undefined || (analysis !== undefined && !analysis.partial);
}

/** The words of a text in a field, stop words included. A keyword is one word. */
export function wordsIn(field: Field, text: string): string[] {
  if (field.type === 'keyword') return [normalized(field, text)];
  const words = standardWords(text);
  return field.analysis ? words.map((word) => normalized(field, word)) : words;
}

export function isStopWord({ analysis }: Field, word: string): boolean {
  return analysis?.stopWords?.includes(word) === true;
}

export function hasCase(value: unknown): boolean {
  return typeof value !== 'number' && String(value).toLowerCase() !== String(value).toUpperCase();
}
