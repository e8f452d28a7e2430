import { folding, isObject } from '@harvestql/core/support';
import { asksForChildren } from '../fields/children.js';
import { equalsAny, hasId } from '../fields/equality.js';
import { onField } from '../fields/on-field.js';
import { fitsPattern } from '../fields/patterns.js';
import { since, upTo } from '../reading/engines.js';
import { fieldOf, flagOf, longForm, membersOf, textOf, type Members } from '../reading/members.js';
import { minimumOf } from '../reading/minimum.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { lookup } from './lookup.js';

const BESIDE = ['execution', 'minimum_should_match', 'minimum_match', 'disable_coord'] as const;

export function term(body: Place): Selection {
  const { name, place } = fieldOf(body);
  if (body.keys().length > 1) body.needs(upTo(5), 'an option beside the field of "term"');
  const { value, options } = longForm(place, ['value', 'term'], ['case_insensitive']);
  options.case_insensitive?.needs(since(7), '"case_insensitive"');
  // The original evaluator gives a list here.
  if (name === '_id') return hasId(value.items(), place);
  const ofChildren = asksForChildren(name, [value], place);
  if (ofChildren) return ofChildren;
  const ignoreCase = flagOf(options.case_insensitive);
  return onField(name, place, (field) =>
    ignoreCase ? fitsPattern(field, 'literal', value, true) : equalsAny(field, [value], value),
  );
}

export function oldTerms(body: Place): Selection {
  body.needs(upTo(5), '"in"');
  return terms(body);
}

export function terms(body: Place): Selection {
  const { name, place, options } = fieldOf(body, BESIDE);
  if (isObject(place.value)) return lookup(name, place);
  if (!Array.isArray(place.value)) place.invalid('"terms" takes a list.', 'Did you mean "term"?');
  const values = place.items();
  if (values.length === 0) return place.never('the list is empty');
  const ofChildren = asksForChildren(name, values, place);
  if (ofChildren) return ofChildren;
  const minimum = valuesNeeded(options, values.length);
  const test = (some: Place[]): Selection =>
    name === '_id'
      ? hasId(some, place)
      : onField(name, place, (field) => equalsAny(field, some, place));
  return minimum === 1
    ? test(values)
    : folding.anyOf(
        values.map((value) => test([value])),
        minimum,
      );
}

function valuesNeeded(options: Members<(typeof BESIDE)[number]>, length: number): number {
  // Version 1 takes a minimum, and the original evaluator writes one for "subset".
  const stated = options.minimum_should_match ?? options.minimum_match;
  if (stated) return Math.max(1, minimumOf(stated, length));
  const { execution } = options;
  execution?.needs(upTo(2), '"execution"');
  if (!execution || length === 1 || !textOf(execution).startsWith('and')) return 1;
  execution.reading.suggestsVersion1 = true;
  if (execution.on(upTo(1), '"execution": "and" asks for every value')) return length;
  execution.suspect('Elasticsearch 2 ignores "execution", so any one of the values is enough.');
  return 1;
}

export function ids(body: Place): Selection {
  const { values, type, types } = membersOf(body, ['values', 'type', 'types']);
  const typed = type ?? types;
  if (typed && typed.items().length > 0) {
    typed.refuse(
      'A query cannot ask for a mapping type.',
      'If the index has only one, remove this.',
    );
  }
  return hasId(values?.items() ?? [], values ?? body);
}
