import { BadValue } from '../diagnostics/bad-value.js';
import { parsePattern } from './parse-pattern.js';
import { codeOf, onlyText, type PatternTree } from './pattern-tree.js';

// A pattern runs as an automaton, as in Lucene: a JavaScript RegExp could backtrack for ever.

interface State {
  readonly id: number;
  /** Absent for a state that only leads on to others. */
  readonly chars?: Extract<PatternTree, { kind: 'chars' }>;
  readonly next: State[];
}

const MOST_STATES = 10_000;
/** Lucene gives up at 100,000 by its own count, which differs a little from this one. */
const MOST_EFFORT = 50_000;

function tooComplex(): BadValue {
  return new BadValue({
    code: 'pattern-too-complex',
    message: 'The pattern is too complex for an engine to run.',
    hint: 'Shorten it, or use fewer counted repeats after .* or *.',
  });
}

/** The state with the id 0 accepts. */
function build(tree: PatternTree): State {
  let count = 0;
  const state = (next: State[], chars?: State['chars']): State => {
    if (count > MOST_STATES) throw tooComplex();
    return { id: count++, chars, next };
  };
  function before(node: PatternTree, end: State): State {
    if (node.kind === 'chars') return state([end], node);
    if (node.kind === 'choice') return state(node.items.map((item) => before(item, end)));
    if (node.kind === 'sequence')
      return node.items.reduceRight((to, item) => before(item, to), end);
    let start = state([end]);
    if (node.max === Infinity) start.next.push(before(node.item, start));
    else for (let n = node.min; n < node.max; n++) start = state([before(node.item, start), end]);
    for (let n = 0; n < node.min; n++) start = state([before(node.item, start)]);
    return start;
  }
  return before(tree, state([]));
}

function reachable(states: readonly State[]): State[] {
  const seen = new Set(states);
  for (const state of seen) if (!state.chars) for (const next of state.next) seen.add(next);
  return [...seen].filter(({ chars, id }) => chars || id === 0);
}

function step(states: readonly State[], code: number): State[] {
  const taking = states.filter(
    ({ chars }) =>
      chars && chars.ranges.some(([from, to]) => code >= from && code <= to) !== chars.negated,
  );
  return reachable(taking.flatMap(({ next }) => next));
}

/** Tests whole values against the `regexp` of a pattern condition. */
export function regexpMatcher(regexp: string): (value: string) => boolean {
  const start = reachable([build(parsePattern('regexp', regexp))]);
  return (value) => {
    let states = start;
    for (const char of value) {
      states = step(states, codeOf(char));
      if (states.length === 0) return false;
    }
    return states.some(({ id }) => id === 0);
  };
}

/** The one value that fits the `regexp` of a pattern condition, if no other does. */
export function onlyMatch(regexp: string): string | undefined {
  return onlyText(parsePattern('regexp', regexp));
}

/** Does the work that an engine does to make a pattern deterministic, and refuses where it would. */
export function checkComplexity(tree: PatternTree): void {
  const keyOf = (states: State[]): string => String(states.map(({ id }) => id).sort());
  const start = reachable([build(tree)]);
  const found = new Map([[keyOf(start), start]]);
  let effort = 0;
  for (const states of found.values()) {
    effort += states.length;
    const edges = states.flatMap(
      ({ chars }) => chars?.ranges.flatMap(([a, b]) => [a, b + 1]) ?? [],
    );
    if (effort > MOST_EFFORT || found.size > MOST_STATES) throw tooComplex();
    for (const code of new Set([0, ...edges])) {
      const next = step(states, code);
      const key = keyOf(next);
      if (!found.has(key)) found.set(key, next);
    }
  }
}
