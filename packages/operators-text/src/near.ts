import { defineOperator, native } from '@harvestql/core';
import type { DescribeContext, Field, Problem } from '@harvestql/core';
import { wordsIn } from '@harvestql/core/reading';
import { either, quote } from '@harvestql/core/support';
import { changedWords, inOneValue, whyNoPlaces, whyNotIndexed } from './placed-words.js';
import { hasProximity, spanClause, type Proximity } from './proximity.js';
import { MOST_SLOP, NOT_BLANK } from './schemas.js';

const USUAL_DISTANCE = 5;
const DISTANCE = { type: 'integer', minimum: 0, maximum: MOST_SLOP } as const;
const PHRASES = { ...NOT_BLANK, type: ['string', 'array'], items: NOT_BLANK } as const;

/** For each option: whether its phrases count before the words, and after them. */
const SIDES = {
  not_near: { before: true, after: true },
  not_after: { before: true, after: false },
  not_before: { before: false, after: true },
} as const;
type Side = keyof typeof SIDES;
const SIDE_NAMES = Object.keys(SIDES) as Side[];

type Options = { readonly [Name in Side]?: string | readonly string[] } & {
  readonly distance?: number;
  readonly in_order?: boolean;
  readonly not_distance?: number;
};

export const near = defineOperator({
  name: 'near',
  summary: 'The text has the words close together, and perhaps away from other words.',
  accepts: ['text'],
  value: NOT_BLANK,
  options: {
    distance: {
      ...DISTANCE,
      description: `How many other words may stand among them, in all. ${USUAL_DISTANCE} by default.`,
    },
    in_order: { type: 'boolean', description: 'The words must stand in the order given.' },
    not_near: { ...PHRASES, description: 'Words or phrases that must not be close on any side.' },
    not_after: { ...PHRASES, description: 'Words or phrases that the words must not follow.' },
    not_before: { ...PHRASES, description: 'Words or phrases that must not follow the words.' },
    not_distance: {
      ...DISTANCE,
      description: 'With at most so many words between, those are close. "distance" by default.',
    },
  },
  needsMappedField: true,
  yields: true,
  lower({ field, value, options, refuse, warn }) {
    const search = proximityOf(field, value, options);
    const texts = [value, ...SIDE_NAMES.flatMap((side) => options[side] ?? [])];
    const problem =
      whyNoPlaces(field, 'near') ??
      whyNoSpans(field) ??
      texts.map((text) => whyNotIndexed(field, text) ?? whyNotWhole(text)).find(Boolean) ??
      whyUnclear(field, search, options);
    if (problem) return refuse(problem);
    const changed = changedWords(field);
    if (changed) warn(changed);
    const clause = spanClause(field.path, search);
    const memory = inOneValue(field, (text) => hasProximity(text, search));
    return native(field, { es2: clause, es7: clause, memory });
  },
  describe: (context) => `${context.name} has ${describeFind(context)}`,
  describeNegation: (context) => `nowhere does ${context.name} have ${describeFind(context)}`,
});

function proximityOf(field: Field, value: string, options: Options): Proximity {
  const { distance = USUAL_DISTANCE, in_order = false, not_distance = distance } = options;
  const words = wordsIn(field, value);
  const exclusions = SIDE_NAMES.flatMap((side) =>
    [options[side] ?? []].flat().map((text) => ({ ...SIDES[side], phrase: wordsIn(field, text) })),
  );
  const inOrder = in_order || new Set(words).size === 1;
  return { words, distance, inOrder, exclusions, exclusionDistance: not_distance };
}

function whyNoSpans({ path, mappedAs }: Field): Problem | undefined {
  if (mappedAs !== 'match_only_text') return undefined;
  const message = `"near" cannot search ${quote(path)}: a ${mappedAs} keeps no positions.`;
  return { code: 'unsupported-by-field', message };
}

function whyNotWhole(text: string): Problem | undefined {
  if (!text.includes('*')) return undefined;
  const message = `"near" finds whole words, so the star in ${quote(text)} stands for nothing.`;
  return { code: 'invalid-value', message, hint: 'Write out each form of the word.' };
}

function whyUnclear(field: Field, search: Proximity, options: Options): Problem | undefined {
  const { words, inOrder, exclusions } = search;
  if (!inOrder && new Set(words).size < words.length) {
    const message = 'In any order, an engine takes one word of a text for both of a repeated word.';
    return { code: 'invalid-value', message, hint: 'Set "in_order", or name each word once.' };
  }
  if (exclusions.length === 0 && options.not_distance !== undefined) {
    const message = `"not_distance" needs words under ${either(SIDE_NAMES.map(quote))}.`;
    return { code: 'invalid-option', message };
  }
  for (const side of SIDE_NAMES) {
    const text = options[side];
    const parts = typeof text === 'string' ? wordsIn(field, text) : [];
    if (parts.length < 2) continue;
    return {
      code: 'invalid-option',
      message: `${quote(text)} under "${side}" could be one phrase, or several words.`,
      hint: `Write ${JSON.stringify([text])} for the phrase, or ${JSON.stringify(parts)} for each word.`,
    };
  }
  return undefined;
}

function describeFind({ field, value, options, show }: DescribeContext<string, Options>): string {
  const { words, distance, exclusionDistance } = proximityOf(field, value, options);
  const order = options.in_order ? 'in this order' : 'in any order';
  const find =
    words.length > 1
      ? `the words ${show(value)} ${order}, with ${atMost(distance)} among them`
      : `the word ${show(value)}`;
  const places = SIDE_NAMES.flatMap((side) => {
    const phrases = [options[side] ?? []].flat().map(show);
    return phrases.length > 0 ? `${side.replace('_', ' ')} ${either(phrases)}` : [];
  });
  if (places.length === 0) return find;
  return `${find}, at a place that is ${places.join(' and ')} (with ${atMost(exclusionDistance)} between)`;
}

function atMost(words: number): string {
  if (words === 0) return 'no other word';
  return `at most ${words} other ${words === 1 ? 'word' : 'words'}`;
}
