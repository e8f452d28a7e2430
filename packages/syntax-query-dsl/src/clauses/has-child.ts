import type { Field } from '@harvestql/core';
import { didYouMean, folding, isObject, quote } from '@harvestql/core/support';
import { childrenAt } from '../fields/children.js';
import { isMapped, needsMapping } from '../fields/unmapped.js';
import { everyEngine, since, upTo } from '../reading/engines.js';
import { flagOf, membersOf, numberOf, required, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import { inRows, type Selection } from '../selection.js';
import { countedRows } from './nested.js';

const KEYS = [
  ...['type', 'child_type', 'query', 'filter', 'min_children', 'max_children'],
  ...['ignore_unmapped', 'score_mode', 'score_type'],
] as const;

export function hasChild(body: Place): Selection {
  return readChildren(body, (inner, path, { min, max }) => {
    const term = inner.read();
    const tooMany =
      max === undefined ? [] : [folding.negate(inRows(path, term, body.pointer, max + 1))];
    return folding.allOf([inRows(path, term, body.pointer, min), ...tooMany]);
  });
}

/** Reads a `has_child` whose score is a number of rows, its own or those further down. */
export function countedChildren(clause: Place, minScore: number): Selection | undefined {
  const body = clause.at('has_child');
  if (!isObject(body.value) || clause.keys().length > 1 || minScore > 2 ** 24) return undefined;
  const isPlain = body.keys().every((key) => ['type', 'query', 'score_mode'].includes(key));
  if (!isPlain || body.at('score_mode').value !== 'sum') return undefined;
  return readChildren(body, (inner, path) => {
    const each = inner.at('constant_score');
    if (!isObject(each.value))
      return countedRows(inner, minScore) ?? countedChildren(inner, minScore);
    if (Number(each.at('boost').value ?? 1) !== 1) return undefined;
    const least = Math.max(1, Math.ceil(Math.fround(minScore)));
    return inRows(path, inner.read(), body.pointer, least);
  });
}

function readChildren<Made>(
  body: Place,
  make: (inner: Place, path: string, ends: { min: number; max: number | undefined }) => Made,
): Made | Selection {
  const { type, child_type, query, filter, ...options } = membersOf(body, KEYS, ['inner_hits']);
  filter?.needs(upTo(2), '"filter" in "has_child"');
  options.ignore_unmapped?.needs(since(5), '"ignore_unmapped"');
  if (filter && query) filter.invalid('"has_child" takes "query" or "filter", not both.');
  const place = required(type ?? child_type, 'type', body);
  const name = textOf(place);
  const { fields } = body.reading.context;
  if (!isMapped(fields)) needsMapping(place, { path: name }, 'is a kind of child, and whose');
  const { row, document } = body.around;
  if (row !== document) body.refuse('A nested row has no children.', 'Move this out of "nested".');
  const kinds = childrenAt(fields);
  const named = kinds.filter(({ relation }) => relation?.name === name);
  const child = named.find((kind) => (kind.document ?? '') === document);
  if (!child) return noSuchChild(place, named, kinds, flagOf(options.ignore_unmapped));
  if (child.problem) place.fail(child.problem);

  // Even with a minimum of 0, an engine finds only parents that have such a child.
  const min = Math.max(1, wholeOf(options.min_children) ?? 1);
  const max = wholeOf(options.max_children);
  if (options.min_children && wholeOf(options.min_children) === 0) {
    options.min_children.suspect('With a "min_children" of 0, a parent still needs one child.');
  }
  if (max !== undefined && max < min) {
    options.max_children?.refuse(
      'Versions differ on a "max_children" of 0, and refuse one below the minimum.',
      'For parents without such a child, put the clause under "must_not".',
    );
  }
  const inner = filter?.inside({ filtering: everyEngine }) ?? required(query, 'query', body);
  return make(inner.inside({ row: child.path, document: child.path }), child.path, { min, max });
}

function noSuchChild(place: Place, named: Field[], kinds: Field[], isIgnored: boolean): Selection {
  const name = textOf(place);
  const [other] = named;
  if (other) {
    const parent = quote(other.relation?.parent);
    place.refuse(`${quote(name)} is a child of ${parent}, and this place is not in one of those.`);
  }
  const reason = `the mapping has no children named ${quote(name)}`;
  const hint = didYouMean(
    name,
    kinds.flatMap(({ relation }) => relation?.name ?? []),
  );
  if (isIgnored) return place.never(reason, hint);
  return place.invalid(`Engines refuse this: ${reason}.`, hint);
}

function wholeOf(place: Place | undefined): number | undefined {
  const amount = place && numberOf(place);
  if (amount === undefined || (Number.isInteger(amount) && amount >= 0)) return amount;
  return place?.invalid('A whole number from 0 must stand here.');
}
