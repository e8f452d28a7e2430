import type { Concept, Count, Param, ParamTerm, RowSteps, Term, Union } from '@harvestql/core';
import { allOfTerms } from '@harvestql/core/support';
import type { Part } from './builders.js';
import { logic, part, toParam, type TestArguments } from './parts.js';

export type Make<Json> = (builder: never) => Part<Json>;
type Distinct = Pick<Count, 'distinct' | 'round'>;

/** The term that the arguments of a `where` or a `having` stand for: a test, or a function. */
export function termOf(args: TestArguments | [Make<Term>], names: readonly string[]): Term {
  const [first] = args;
  if (typeof first === 'function') return first(termBuilder(names)).toJSON();
  return conceptFor(toParam(...(args as TestArguments)), names);
}

function termBuilder(names: readonly string[]): never {
  const rows = (concept: string): Steps =>
    new Steps({ type: 'concept', concept, params: [] }, names);
  return Object.assign(
    logic((param) => conceptFor(param, names)),
    {
      rows,
      object: rows,
      union: (...members: Part<Concept | Union>[]) =>
        new Steps({ type: 'union', terms: members.map((member) => member.toJSON()) }, names),
      cohort: (name: string) => part({ type: 'cohort', name }),
    },
  ) as never;
}

/** A path that starts with a name tests that row, and any other the record. */
function conceptFor(param: Param, names: readonly string[]): Concept {
  const ids = [param.id ?? []].flat();
  const starts = new Set(ids.map((id) => names.find((name) => id.startsWith(`${name}.`)) ?? ''));
  if (starts.size > 1)
    throw new TypeError('The fields of one test must be of one row. Use or([…]).');
  const [concept = ''] = starts;
  if (concept === '') return { type: 'concept', concept, params: [param] };
  const own = ids.map((id) => id.slice(concept.length + 1));
  return {
    type: 'concept',
    concept,
    params: [{ ...param, id: Array.isArray(param.id) ? own : own[0] }],
  };
}

/** A concept or a union. Each step gives a new one. */
class Steps implements Part<Term> {
  constructor(
    private readonly json: Concept | Union,
    private readonly names: readonly string[],
  ) {}

  where(...args: TestArguments | [Make<ParamTerm>]): Steps {
    const { json } = this;
    this.before('where', 'first', 'last', 'having');
    if (json.type === 'union') throw new TypeError('A union has no params: its members have.');
    const [first] = args;
    const param =
      typeof first === 'function'
        ? first(logic((own) => own) as never).toJSON()
        : toParam(...(args as TestArguments));
    return new Steps({ ...json, params: [...(json.params ?? []), param] }, this.names);
  }

  first(...by: string[]): Steps {
    return this.ordered('first', by);
  }

  last(...by: string[]): Steps {
    return this.ordered('last', by);
  }

  as(name: string): Steps {
    this.before('as', 'as', 'having');
    return new Steps({ ...this.json, as: name }, [...this.names, name]);
  }

  having(...args: TestArguments | [Make<Term>]): Steps {
    const { having: earlier } = this.json;
    const term = termOf(args, this.names);
    return this.with({ having: allOfTerms(earlier ? [earlier, term] : [term]) });
  }

  none(): Part<Term> {
    return this.ending({ quantifier: 'none' });
  }

  every(): Part<Term> {
    return this.ending({ quantifier: 'every' });
  }

  atLeast(min: number, of?: Distinct): Part<Term> {
    return this.ending({ count: { min, ...of } });
  }

  atMost(max: number, of?: Distinct): Part<Term> {
    return this.ending({ count: { max, ...of } });
  }

  exactly(count: number, of?: Distinct): Part<Term> {
    return this.between(count, count, of);
  }

  between(min: number, max: number, of?: Distinct): Part<Term> {
    return this.ending({ count: { min, max, ...of } });
  }

  toJSON(): Term {
    return this.json;
  }

  private ordered(pick: 'first' | 'last', by: string[]): Steps {
    this.before(pick, 'first', 'last', 'having');
    return this.with({ [pick]: by.length === 1 ? by[0] : by });
  }

  private with(steps: RowSteps): Steps {
    return new Steps({ ...this.json, ...steps }, this.names);
  }

  private ending(quantity: RowSteps): Part<Term> {
    return part({ ...this.json, ...quantity });
  }

  /** The steps run in a fixed order, so calls in another would not mean what they seem to. */
  private before(step: string, ...later: (keyof RowSteps)[]): void {
    const done = later.find((key) => this.json[key] !== undefined);
    if (done) throw new TypeError(`${step}() cannot follow ${done}().`);
  }
}
