import { wordsIn } from '@harvestql/core/reading';
import { folding, quote } from '@harvestql/core/support';
import { onField, testOn } from '../fields/on-field.js';
import { needsOperator } from '../fields/own-operator.js';
import { hasKnownWords } from '../fields/words.js';
import { fieldOf, flagOf, longForm, membersOf, numberOf } from '../reading/members.js';
import { required, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';

interface Word {
  readonly field: string;
  readonly place: Place;
}

interface Stretch {
  readonly words: readonly Word[];
  readonly slop: number;
  readonly inOrder: boolean;
}

const MOST_DISTANCE = 99;

export const spanTerm = (body: Place): Selection => near(body, stretchOf('span_term', body));
export const spanNear = (body: Place): Selection => near(body, stretchOf('span_near', body));

export function spanOr(body: Place): Selection {
  return folding.anyOf(clausesOf(body).map((clause) => clause.read()));
}

export function spanNot(outermost: Place): Selection {
  const excluded: Record<string, Stretch[]> = {};
  let [name, body, reach]: [string, Place, number?] = ['span_not', outermost];
  for (let level = 0; name === 'span_not' && level < 3; level++) {
    const members = membersOf(body, ['include', 'exclude', 'pre', 'post', 'dist']);
    const [pre = 0, post = 0] = [members.pre, members.post].map((side) => {
      const stated = side ?? members.dist;
      return stated && numberOf(stated);
    });
    reach ??= Math.max(pre, post);
    if (reach < 1 || Math.max(pre, post) !== reach || ![0, reach].includes(Math.min(pre, post))) {
      body.refuse('"near" keeps words away by one distance above 0: before, after or both.');
    }
    const side = pre === post ? 'not_near' : pre > 0 ? 'not_after' : 'not_before';
    (excluded[side] ??= []).push(...phrasesOf(required(members.exclude, 'exclude', body)));
    [name, body] = opened(required(members.include, 'include', body));
  }
  return near(outermost, stretchOf(name, body), excluded, Number(reach) - 1);
}

function opened(clause: Place): [name: string, body: Place] {
  const [name, second] = clause.keys();
  if (name === undefined || second !== undefined)
    return clause.invalid('One span must stand here.');
  return [name, clause.at(name)];
}

function clausesOf(body: Place): Place[] {
  return required(membersOf(body, ['clauses']).clauses, 'clauses', body).items();
}

function wordOf(name: string, body: Place): Word {
  if (name !== 'span_term') body.refuse(`"near" has nothing for ${quote(name)} at this place.`);
  const { name: field, place } = fieldOf(body);
  return { field, place: longForm(place, ['value', 'term'], []).value };
}

function stretchOf(name: string, body: Place): Stretch {
  if (name !== 'span_near') return { words: [wordOf(name, body)], slop: 0, inOrder: true };
  const { clauses, slop, in_order } = membersOf(
    body,
    ['clauses', 'slop', 'in_order'],
    ['collect_payloads'],
  );
  const words = required(clauses, 'clauses', body)
    .items()
    .map((clause) => wordOf(...opened(clause)));
  const inOrder = flagOf(in_order, true);
  if (!inOrder && new Set(words.map(({ place }) => textOf(place))).size < words.length) {
    body.refuse('In any order, one word of a text may stand for both of a repeated word.');
  }
  return { words, slop: slop ? numberOf(slop) : 0, inOrder };
}

function phrasesOf(exclude: Place): Stretch[] {
  const [name, body] = opened(exclude);
  return (name === 'span_or' ? clausesOf(body) : [exclude]).map((clause) => {
    const phrase = stretchOf(...opened(clause));
    const isPhrase = phrase.slop === 0 && phrase.inOrder;
    return isPhrase ? phrase : clause.refuse('"near" keeps away only words and exact phrases.');
  });
}

function near(
  body: Place,
  { words, slop, inOrder }: Stretch,
  excluded: Readonly<Record<string, readonly Stretch[]>> = {},
  notDistance?: number,
): Selection {
  needsOperator(body, 'near', 'text');
  const name = (words[0] ?? body.invalid('This span has no clauses.')).field;
  if (Math.max(slop, notDistance ?? 0) > MOST_DISTANCE) {
    body.refuse('So far apart, the words may stand in two values of the field.');
  }
  return onField(name, body, (field) => {
    if (!hasKnownWords(field, body)) body.refuse(`The words of ${quote(name)} are not known.`);
    function spell({ field: own, place }: Word): string {
      if (own !== name) place.invalid('All spans of one clause must have the same field.');
      const word = textOf(place);
      if (wordsIn(field, word)[0] === word) return word;
      return place.refuse(
        `The index has no word ${quote(word)}.`,
        'Write one word, in lower case.',
      );
    }
    const lists = Object.entries(excluded).map(([side, phrases]) => [
      side,
      phrases.map((phrase) => phrase.words.map(spell).join(' ')),
    ]);
    return testOn(field, body, 'near', words.map(spell).join(' '), {
      ...(words.length > 1 && { distance: slop, in_order: inOrder }),
      ...Object.fromEntries(lists),
      ...(notDistance !== undefined && { not_distance: notDistance }),
    });
  });
}
