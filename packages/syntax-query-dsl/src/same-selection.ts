import type { Selection } from './selection.js';

/** Each more doubles the work. Past it, selections that are written differently count as different. */
const MOST_TESTS = 12;

/** Whether two selections agree, whichever of their tests hold. */
export function sameSelection(left: Selection, right: Selection): boolean {
  if (keyOf(left) === keyOf(right)) return true;
  const tests: Selection[] = [];
  const [first, second] = [left, right].map((selection) => toFormula(selection, tests));
  if (!first || !second || tests.length > MOST_TESTS) return false;
  for (let holding = 0; holding < 2 ** tests.length; holding++) {
    if (first(holding) !== second(holding)) return false;
  }
  return true;
}

function keyOf(selection: Selection): string {
  return JSON.stringify(selection, (key, value: unknown) => (key === 'pointer' ? 0 : value));
}

/** Takes one bit for each test. */
type Formula = (holding: number) => boolean;

function toFormula(node: Selection, tests: Selection[]): Formula {
  switch (node.kind) {
    case 'constant':
      return () => node.value;
    case 'not': {
      const inner = toFormula(node.term, tests);
      return (holding) => !inner(holding);
    }
    case 'and':
    case 'or': {
      const terms = node.terms.map((term) => toFormula(term, tests));
      const minimum = node.kind === 'or' ? node.minimum : terms.length;
      return (holding) => terms.filter((term) => term(holding)).length >= minimum;
    }
    case 'rows':
    case 'test': {
      if (tests.length > MOST_TESTS) return () => false;
      const known = tests.findIndex((test) => isSameTest(test, node));
      const bit = 1 << (known < 0 ? tests.push(node) - 1 : known);
      return (holding) => (holding & bit) !== 0;
    }
  }
}

function isSameTest(left: Selection, right: Selection): boolean {
  if (left.kind !== 'rows' || right.kind !== 'rows') return keyOf(left) === keyOf(right);
  const isSameRows = left.path === right.path && left.atLeast === right.atLeast;
  return isSameRows && sameSelection(left.term, right.term);
}
