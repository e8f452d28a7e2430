import type { Condition } from '../condition/condition.js';

/** Whether two conditions are written alike, wherever they came from. */
export function areSame(a: Condition, b: Condition): boolean {
  if (a.kind !== b.kind) return false;
  // Their kinds are equal, which the compiler cannot carry from `a` over to `b`.
  const like = <Node>(_model: Node): Node => b as Node;
  switch (a.kind) {
    case 'and':
      return areSameLists(a.terms, like(a).terms, areSame);
    case 'or':
      return a.minimum === like(a).minimum && areSameLists(a.terms, like(a).terms, areSame);
    case 'not':
      return areSame(a.term, like(a).term);
    case 'nested':
      return a.path === like(a).path && areSame(a.term, like(a).term);
    case 'constant':
      return a.value === like(a).value;
    case 'ids':
      return areSameLists(a.ids, like(a).ids, Object.is);
    case 'native':
      return false;
  }
  if (a.field.path !== like(a).field.path) return false;
  switch (a.kind) {
    case 'exists':
      return true;
    case 'terms':
      return areSameLists(a.values, like(a).values, Object.is);
    case 'range': {
      const [{ gt, gte, lt, lte }, other] = [a.bounds, like(a).bounds];
      const sameEnds = gt === other.gt && gte === other.gte && lt === other.lt && lte === other.lte;
      return sameEnds && a.dates === like(a).dates;
    }
    case 'pattern':
      return a.regexp === like(a).regexp;
    case 'text':
      return a.text === like(a).text && searchKey(a) === searchKey(like(a));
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
      for (const term of node.terms.slice(0, 8)) hash = mix(hash, hashOf(term));
      return hash;
    }
    case 'not':
    case 'nested':
      return mix(node.kind.length, hashOf(node.term));
    case 'ids':
      return hashValue(node.ids.length, node.ids[0]);
    case 'terms':
      return hashValue(hashText(node.values.length, node.field.path), node.values[0]);
    case 'range': {
      const { gt, gte, lt, lte } = node.bounds;
      return hashValue(hashValue(hashText(0, node.field.path), gt ?? gte), lt ?? lte);
    }
    case 'text':
      return hashText(hashText(0, node.field.path), node.text);
    case 'pattern':
      return hashText(hashText(0, node.field.path), node.regexp);
    case 'constant':
      return Number(node.value);
    default:
      return hashText(node.kind.length, node.field.path);
  }
}

function hashValue(hash: number, value: unknown): number {
  return typeof value === 'string' ? hashText(hash, value) : mix(hash, Number(value) * 1009);
}

export function hashText(seed: number, text: string): number {
  let hash = seed;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** Stays a small integer, which a Map holds without boxing. */
function mix(hash: number, value: number): number {
  return (Math.imul(hash + 1, 0x01000193) ^ value) & 0x3fffffff;
}
