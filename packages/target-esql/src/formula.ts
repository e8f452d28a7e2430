/** A test in one of the three languages that a query mixes. It is true or false, never null. */
export interface Test {
  readonly kind: 'test';
  /** `lucene-exact` is read without the field's analyser. */
  readonly language: 'esql' | 'lucene' | 'lucene-exact' | 'kql';
  readonly text: string;
  /** How many clauses the engine makes of it. */
  readonly clauses: number;
  readonly depth: number;
}

export interface Branch {
  readonly kind: 'and' | 'or';
  readonly terms: readonly Compound[];
  readonly clauses: number;
  readonly depth: number;
}

/** A negation, or KQL's `name:{ … }`. */
export type Wrapper = {
  readonly term: Compound;
  readonly clauses: number;
  readonly depth: number;
} & ({ readonly kind: 'not' } | { readonly kind: 'row'; readonly name: string });

export type Compound = Test | Branch | Wrapper;

/** Parts may be shared, so a formula knows its size before anything is written out. */
export type Formula = boolean | Compound;

export function test(language: Test['language'], text: string, clauses = 1): Test {
  return { kind: 'test', language, text, clauses, depth: 0 };
}

export function all(terms: readonly Formula[]): Formula {
  return join('and', terms);
}

export function any(terms: readonly Formula[]): Formula {
  return join('or', terms);
}

export function not(term: Formula): Formula {
  if (typeof term === 'boolean') return !term;
  if (term.kind === 'not') return term.term;
  return { kind: 'not', term, clauses: term.clauses + 1, depth: term.depth + 1 };
}

export function row(name: string, inner: Formula): Formula {
  if (inner === false) return false;
  // KQL cannot parse `{*}`, and `{*:*}` misses a row without values.
  const term = inner === true ? test('kql', 'not (not *)') : inner;
  return { kind: 'row', name, term, clauses: term.clauses + 1, depth: term.depth + 1 };
}

/** ES|QL cannot count the searches that hold, so each way to reach the minimum is spelt out. */
export function atLeast(minimum: number, terms: readonly Formula[]): Formula {
  return minimum === 1 ? any(terms) : (reached(minimum, terms)[minimum] ?? false);
}

/** For each number up to `most`: that many of the terms hold. Halving keeps the result short. */
function reached(most: number, terms: readonly Formula[]): Formula[] {
  if (terms.length < 2) return [true, ...terms];
  const half = terms.length >> 1;
  const [left, right] = [reached(most, terms.slice(0, half)), reached(most, terms.slice(half))];
  return Array.from({ length: Math.min(most, terms.length) + 1 }, (_, needed) =>
    any(left.map((some, found) => all([some, right[needed - found] ?? false])).reverse()),
  );
}

function join(kind: Branch['kind'], given: readonly Formula[]): Formula {
  const decisive = kind === 'or';
  if (given.includes(decisive)) return decisive;
  const terms = given.flatMap((term) =>
    typeof term === 'boolean' ? [] : term.kind === kind ? term.terms : [term],
  );
  if (terms.length < 2) return terms[0] ?? !decisive;
  const clauses = terms.reduce((sum, term) => sum + term.clauses, 0);
  const depth = 1 + terms.reduce((deepest, term) => Math.max(deepest, term.depth), 0);
  return { kind, terms, clauses, depth };
}
