import type { Condition } from '../../base/condition/condition.js';
import { isFieldTest } from '../../base/condition/node-parts.js';
import type { Field } from '../../base/query/field.js';

/** Whether two conditions are written alike, wherever they came from. */
export function areSame(a: Condition, b: Condition): boolean {
  if (a.kind !== b.kind) return false;
  if (isFieldTest(a) && a.field.path !== (b as typeof a).field.path) return false;
  switch (a.kind) {
    case 'and':
      return areSameLists(a.terms, (b as typeof a).terms, areSame);
    case 'or':
      return (
        a.minimum === (b as typeof a).minimum &&
        areSameLists(a.terms, (b as typeof a).terms, areSame)
      );
    case 'not':
      return areSame(a.term, (b as typeof a).term);
    case 'nested':
      return a.path === (b as typeof a).path && areSame(a.term, (b as typeof a).term);
    case 'count':
      return (
        a.minimum === (b as typeof a).minimum &&
        a.path === (b as typeof a).path &&
        areSame(a.term, (b as typeof a).term)
      );
    case 'constant':
      return a.value === (b as typeof a).value;
    case 'ids':
      return areSameLists(a.ids, (b as typeof a).ids, Object.is);
    case 'native':
    case 'named':
    case 'rows':
    case 'compare':
      return false;
    case 'exists':
      return true;
    case 'terms':
      return areSameLists(a.values, (b as typeof a).values, Object.is);
    case 'range': {
      const { gt, gte, lt, lte } = a.bounds;
      const other = (b as typeof a).bounds;
      const sameEnds = gt === other.gt && gte === other.gte && lt === other.lt && lte === other.lte;
      return sameEnds && a.dates === (b as typeof a).dates;
    }
    case 'pattern':
      return a.regexp === (b as typeof a).regexp;
    case 'text':
      return a.text === (b as typeof a).text && searchKey(a) === searchKey(b as typeof a);
  }
}

function searchKey({ search }: Extract<Condition, { kind: 'text' }>): string {
  return JSON.stringify({ ...search, expansion: undefined });
}

function areSameLists<Item>(
  left: readonly Item[],
  right: readonly Item[],
  same: (a: Item, b: Item) => boolean,
): boolean {
  if (left.length !== right.length) return false;
  for (let at = 0; at < left.length; at++) {
    if (!same(left[at] as Item, right[at] as Item)) return false;
  }
  return true;
}

/** Equal for conditions that are the same. Looks at the start of long lists only. */
export function hashOf(node: Condition): number {
  switch (node.kind) {
    case 'and':
    case 'or': {
      let hash = node.terms.length;
      const end = Math.min(hash, 8);
      for (let at = 0; at < end; at++) hash = mix(hash, hashOf(node.terms[at] as Condition));
      return hash;
    }
    case 'not':
    case 'nested':
    case 'count':
    case 'named':
      return mix(node.kind.length, hashOf(node.term));
    case 'ids':
      return hashValue(node.ids.length, node.ids[0]);
    case 'terms':
      return hashValue(hashPath(node.values.length, node.field), node.values[0]);
    case 'range': {
      const { gt, gte, lt, lte } = node.bounds;
      return hashValue(hashValue(hashPath(0, node.field), gt ?? gte), lt ?? lte);
    }
    case 'text':
      return hashText(hashPath(0, node.field), node.text);
    case 'pattern':
      return hashText(hashPath(0, node.field), node.regexp);
    case 'constant':
      return Number(node.value);
    case 'rows':
      return hashText(0, node.pointer);
    case 'exists':
    case 'native':
    case 'compare':
      return hashPath(node.kind.length, node.field);
  }
}

/** Paths are long, and mostly differ at the end. */
function hashPath(seed: number, { path }: Field): number {
  return hashText(seed + path.length, path, Math.max(0, path.length - 4));
}

function hashValue(hash: number, value: unknown): number {
  return typeof value === 'string' ? hashText(hash, value) : mix(hash, Number(value) * 1009);
}

export function hashText(seed: number, text: string, from = 0): number {
  let hash = seed;
  for (let at = from; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** Stays a small integer, which a Map holds without boxing. */
function mix(hash: number, value: number): number {
  return (Math.imul(hash + 1, 0x01000193) ^ value) & 0x3fffffff;
}
