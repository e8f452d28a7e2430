import { asRecords, queryOf, randomness, RUNS } from './support.js';

const { below, pick, some, next } = randomness(1);
const WORDS = ['pain', 'pains', 'chest', 'denies', 'no', 'knee', 'pa', 'müller', "o'neil", '3.5'];

const word = () => (next() < 0.2 ? pick(WORDS).toUpperCase() : pick(WORDS));
const phrase = (least, most) => some(least, most, word).join(pick([' ', ' ', ', ', ' - ']));
const note = () => (next() < 0.6 ? phrase(1, 12) : some(0, 3, () => phrase(0, 4)));

export const notes = asRecords(
  some(250, 250, () => ({ note: note(), visit: some(0, 2, () => ({ note: note() })) })),
);

export const noteMapping = (note: object) => ({
  properties: { note, visit: { type: 'nested', properties: { note } } },
});

function near() {
  const in_order = next() < 0.5;
  const words = some(1, 4, () => pick(WORDS));
  const options: any = { in_order, distance: pick([0, 1, 2, 3, 5, 99]) };
  for (const side of ['not_near', 'not_after', 'not_before']) {
    if (next() < 0.65) continue;
    options[side] = some(1, 3, () => phrase(1, 3));
    if (next() < 0.8) options.not_distance = pick([0, 1, 2, 99]);
  }
  return { operator: 'near', value: (in_order ? words : [...new Set(words)]).join(' '), options };
}

function phrasePrefix() {
  const start = word().slice(0, 1 + below(6));
  return { operator: 'phrase_prefix', value: `${phrase(0, 2)} ${start}` };
}

export const noteCases = some(RUNS * 2, RUNS * 2, () => {
  const param: any = { id: 'note', ...(next() < 0.7 ? near() : phrasePrefix()) };
  const [concept, isNegated] = [pick(['', '', 'visit']), next() < 0.15];
  const operator = isNegated ? `-${param.operator}` : param.operator;
  return { param, concept, isNegated, query: queryOf({ ...param, operator }, concept) };
});
