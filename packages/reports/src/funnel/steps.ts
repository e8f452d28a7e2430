import type { Concept, Query, Term, Union } from '@harvestql/core';
import { toText } from '@harvestql/syntax-text';
import { allOf, queryOf } from '../access/terms.js';

export interface Step {
  readonly text: string;
  readonly pointer: string;
  readonly depth: 0 | 1;
}

export interface Steps {
  readonly steps: readonly Step[];
  /** The query with only these steps. Nothing if that leaves no term. */
  termWith(isKept: (step: Step) => boolean): Term | undefined;
  /** The step that a term of a `having` cannot stand without, or else the step itself. */
  ownerOf(step: Step): Step;
}

type Rows = Concept | Union;
interface Placed {
  readonly term: Term;
  readonly pointer: string;
}

export function stepsOf({ term }: Query): Steps {
  const groups = termsOf({ term, pointer: '/term' }).map(({ term: whole, pointer }) => {
    const rows = opens(whole) ? whole : undefined;
    const bare = rows ? withoutHaving(rows) : whole;
    const having = rows ? termsOf({ term: rows.having as Term, pointer: `${pointer}/having` }) : [];
    const inner = having.map(({ term: own, pointer: at }) => ({
      term: own,
      step: { text: textInHaving(own, rows as Rows), pointer: at, depth: 1 } as Step,
    }));
    return { step: { text: textOf(bare), pointer, depth: 0 } as Step, whole, bare, inner };
  });
  return {
    steps: groups.flatMap(({ step, inner }) => [step, ...inner.map((each) => each.step)]),
    termWith(isKept) {
      const terms = groups.flatMap(({ step, whole, bare, inner }): Term[] => {
        if (!isKept(step)) return [];
        const kept = inner.filter((each) => isKept(each.step)).map((each) => each.term);
        return [kept.length === 0 ? bare : ({ ...whole, having: allOf(kept) } as Term)];
      });
      return terms.length > 0 ? allOf(terms) : undefined;
    },
    ownerOf: (step) => groups.find(({ inner }) => inner.some((i) => i.step === step))?.step ?? step,
  };
}

function termsOf({ term, pointer }: Placed): Placed[] {
  if (!('operator' in term) || String(term.operator).toLowerCase() !== 'and') {
    return [{ term, pointer }];
  }
  return term.terms.map((inner, at) => ({ term: inner, pointer: `${pointer}/terms/${at}` }));
}

/** Under `no` or a greatest count, each term of a `having` would let more records in, not fewer. */
function opens(term: Term): term is Rows {
  if (!('having' in term) || !term.having) return false;
  return term.quantifier?.toLowerCase() !== 'none' && term.count?.max === undefined;
}

/** What `every … having` asks of the concept itself is that it keeps a row. */
function withoutHaving(rows: Rows): Term {
  const entries = Object.entries(rows).filter(([key]) => key !== 'having' && key !== 'quantifier');
  return Object.fromEntries(entries) as Term;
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
    // A parse hook may know terms that the one-line syntax does not.
    return JSON.stringify(term);
  }
}
