import type { Scalar } from '@harvestql/core';
import { didYouMean, either, isObject, quote } from '@harvestql/core/support';
import { upTo } from './engines.js';
import type { Place } from './place.js';

export type Members<Key extends string> = Partial<Record<Key, Place>>;

/** Any clause may have these. */
const COMMON = ['boost', '_name', '_cache', '_cache_key'];

/** Old versions also take keys in camel case. */
export function snakeCase(key: string): string {
  return key.replace(/(?<=[a-z])[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/**
 * The members of a clause's body, in their order. Those in `idle` cannot change the selection, and
 * are left out. Any other key is an error, since ignoring it could.
 */
export function membersOf<Key extends string>(
  body: Place,
  known: readonly Key[],
  idle: readonly string[] = [],
): Members<Key> {
  const members: Members<Key> = {};
  for (const written of body.keys()) {
    const key = snakeCase(written) as Key;
    const member = body.at(written);
    if (known.includes(key)) {
      if (members[key]) member.invalid(`${quote(key)} stands twice, in two spellings.`);
      members[key] = member;
    } else if (!idle.includes(key) && !COMMON.includes(key)) {
      const hint = didYouMean(key, [...known, ...idle]);
      member.refuse(
        `The option ${quote(written)} is not known, and may change the selection.`,
        hint,
      );
    } else if (key !== 'boost' || Number(member.value) !== 1) {
      if (key.startsWith('_cache')) member.needs(upTo(5), quote(written));
      member.leaveOut(`${quote(written)} does not change which records match`);
    }
  }
  return members;
}

export function required(member: Place | undefined, key: string, body: Place): Place {
  return member ?? body.invalid(`This needs the key ${quote(key)}.`);
}

/** Splits the body of a clause such as `term` into its field and the options beside it. */
export function fieldOf<Key extends string>(
  body: Place,
  beside: readonly Key[] = [],
): { name: string; place: Place; options: Members<Key> } {
  const keys = body.keys();
  const isOption = (key: string): boolean =>
    [...COMMON, ...beside].includes(snakeCase(key)) && typeof body.at(key).value !== 'object';
  const [name, second] = keys.length === 1 ? keys : keys.filter((key) => !isOption(key));
  if (name === undefined) return body.invalid('This clause names no field.');
  if (second !== undefined) {
    body.at(second).invalid('A clause tests one field.', 'Put one for each field in a "bool".');
  }
  const others = keys.filter((key) => key !== name).map((key) => [key, body.at(key).value]);
  const options = membersOf(body.holding(Object.fromEntries(others)), beside);
  return { name, place: body.at(name), options };
}

/** Reads `"field": value` as it does `"field": { "value": value }`. */
export function longForm<Key extends string>(
  place: Place,
  valueKeys: readonly [Key, ...Key[]],
  known: readonly Key[],
  idle?: readonly string[],
): { value: Place; options: Members<Key> } {
  if (!isObject(place.value)) return { value: place, options: {} };
  const options = membersOf(place, [...valueKeys, ...known], idle);
  const [value, second] = valueKeys.flatMap((key) => options[key] ?? []);
  second?.invalid('The value stands twice.');
  return { value: required(value, valueKeys[0], place), options };
}

export function scalarOf(place: Place): Scalar {
  const { value } = place;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  return place.invalid('Text, a number or a boolean must stand here.');
}

export function textOf(place: Place): string {
  return String(scalarOf(place));
}

export function numberOf(place: Place): number {
  const text = textOf(place);
  const number = text.trim() === '' ? NaN : Number(text);
  return Number.isFinite(number) ? number : place.invalid('A number must stand here.');
}

export function wordOf<Word extends string>(place: Place, words: readonly Word[]): Word {
  const word = snakeCase(textOf(place)).toLowerCase() as Word;
  return words.includes(word) ? word : place.invalid(`This must be ${either(words.map(quote))}.`);
}

export function flagOf(place: Place | undefined, usual = false): boolean {
  return place ? wordOf(place, ['true', 'false']) === 'true' : usual;
}

export function operatorOf(place: Place | undefined): 'and' | 'or' {
  return place ? wordOf(place, ['and', 'or']) : 'or';
}
