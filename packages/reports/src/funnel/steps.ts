import type { Branch, Concept, Query, Term, Union } from '@harvestql/core';
import { allOfTerms, kindOfTerm } from '@harvestql/core/support';
import { toText } from '@harvestql/syntax-text';
import { queryOf } from '../access/terms.js';

export interface Step {
  readonly text: string;
  readonly pointer: string;
  readonly depth: 0 | 1;
}

export interface Steps {
  readonly steps: readonly Step[];
  /** The query with only these steps. Nothing if that leaves no term. */
  termWith(isKept: (step: Step) => boolean): Term | undefined;
  /** For a term of a `having`, the step of its concept, which it cannot stand without. */
  parentOf(step: Step): Step | undefined;
}

type Rows = Concept | Union;

interface Placed {
  readonly term: Term;
  readonly pointer: string;
}

/** A term of the query's outer `and`, without its `having` if the terms of that are steps too. */
interface OuterStep {
  readonly step: Step;
  readonly whole: Term;
  readonly withoutHaving: Term;
  readonly inner: readonly { readonly step: Step; readonly term: Term }[];
}

/**
 * Each term of the outer `and` is a step, and so is each term of its `having`. The query
 * `a and visit as v {} having (b and c)` has the steps `a`, `visit as v {}`, `b` and `c`.
 */
export function stepsOf({ term }: Query): Steps {
  const outerSteps = termsOfAnd({ term, pointer: '/term' }).map(outerStepOf);
  return {
    steps: outerSteps.flatMap(({ step, inner }) => [step, ...inner.map((each) => each.step)]),
    termWith(isKept) {
      const terms = outerSteps.flatMap(({ step, whole, withoutHaving, inner }): Term[] => {
        if (!isKept(step)) return [];
        const kept = inner.filter((each) => isKept(each.step)).map((each) => each.term);
        return [kept.length > 0 ? ({ ...whole, having: allOfTerms(kept) } as Term) : withoutHaving];
      });
      return terms.length > 0 ? allOfTerms(terms) : undefined;
    },
    parentOf: (step) =>
      outerSteps.find(({ inner }) => inner.some((one) => one.step === step))?.step,
  };
}

function outerStepOf({ term: whole, pointer }: Placed): OuterStep {
  const rows = asRows(whole);
  if (!rows?.having || !isNarrowedByHaving(rows)) {
    const step: Step = { text: textOf(whole), pointer, depth: 0 };
    return { step, whole, withoutHaving: whole, inner: [] };
  }
  const inner = termsOfAnd({ term: rows.having, pointer: `${pointer}/having` }).map((placed) => {
    const step: Step = { text: textInHaving(placed.term, rows), pointer: placed.pointer, depth: 1 };
    return { step, term: placed.term };
  });
  // The quantifier goes too: what `every … having` asks of the concept itself is that it keeps a row.
  const entries = Object.entries(rows).filter(([key]) => key !== 'having' && key !== 'quantifier');
  const withoutHaving = Object.fromEntries(entries) as Term;
  return { step: { text: textOf(withoutHaving), pointer, depth: 0 }, whole, withoutHaving, inner };
}

/** The terms of an `and`, or else the term itself. */
function termsOfAnd({ term, pointer }: Placed): Placed[] {
  const branch = kindOfTerm(term) === 'branch' ? (term as Branch<Term>) : undefined;
  if (!branch || String(branch.operator).toLowerCase() !== 'and') return [{ term, pointer }];
  return branch.terms.map((inner, at) => ({ term: inner, pointer: `${pointer}/terms/${at}` }));
}

/** Any other kind of term, also one that only a parse hook knows, is one step as a whole. */
function asRows(term: Term): Rows | undefined {
  const kind = kindOfTerm(term);
  return kind === 'concept' || kind === 'union' ? (term as Rows) : undefined;
}

/** Under `no` or a greatest count, each term of a `having` would let more records in, not fewer. */
function isNarrowedByHaving({ quantifier, count }: Rows): boolean {
  return quantifier?.toLowerCase() !== 'none' && count?.max === undefined;
}

/** Written in its place, so that the row's name is known. */
function textInHaving(having: Term, { as }: Rows): string {
  const around: Concept = { type: 'concept', concept: 'row', as };
  const [text, start] = [textOf({ ...around, having }), `${textOf(around)} having `];
  return text.startsWith(start) ? text.slice(start.length) : textOf(having);
}

function textOf(term: Term): string {
  try {
    return toText(queryOf(term));
  } catch {
    // The one-line syntax may not know a term that a parse hook does.
    return JSON.stringify(term);
  }
}
