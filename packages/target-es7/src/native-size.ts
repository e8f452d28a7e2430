import { isObject } from '@harvestql/core/support';

export interface NativeSize {
  /** As OpenSearch counts them. */
  readonly clauses: number;
  /** Levels above its deepest leaf, and how many levels are a `bool`. */
  readonly levels: number;
  readonly bools: number;
}

/** The keys under which a clause holds others. */
const HOLDERS = new Map([
  ['bool', ['must', 'filter', 'should', 'must_not']],
  ['span_near', ['clauses']],
  ['span_or', ['clauses']],
  ['span_not', ['include', 'exclude']],
]);

/** What an operator's own clause takes of the engines' limits. */
export function nativeSize(clause: unknown): NativeSize {
  const [name = '', body] = (isObject(clause) && Object.entries(clause)[0]) || [];
  const inner = (HOLDERS.get(name) ?? []).flatMap((key) => (isObject(body) && body[key]) || []);
  // A test of points runs on the index or on doc values: both count.
  if (inner.length === 0) return { clauses: name.startsWith('geo_') ? 2 : 1, levels: 0, bools: 0 };
  const sizes = inner.map(nativeSize);
  const most = (key: keyof NativeSize): number =>
    sizes.reduce((max, size) => Math.max(max, size[key]), 0);
  return {
    clauses: sizes.reduce((sum, { clauses }) => sum + clauses, 0),
    levels: most('levels') + 1,
    bools: most('bools') + Number(name === 'bool'),
  };
}
