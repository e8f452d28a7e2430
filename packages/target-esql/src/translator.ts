import type {
  Condition,
  EmitContext,
  IdsCondition,
  NativeCondition,
  Problem,
} from '@harvestql/core';
import { nodesOf, pointerOf, visit } from '@harvestql/core';
import { count } from '@harvestql/core/support';
import type { EngineLimits } from '@harvestql/query-dsl';
import { checked } from './field-traits.js';
import { all, any, atLeast, not, row, test, type Formula } from './formula.js';
import { patternTooLong } from './limits.js';
import { idsTest, RecordTests } from './record-tests.js';
import { refuse, Refusal } from './refusal.js';
import { RowTests } from './row-tests.js';

export const WRITES = [
  'and',
  'or',
  'not',
  'nested',
  'constant',
  'ids',
  'exists',
  'terms',
  'range',
  'text',
  'pattern',
  'native',
] as const;

type Written = Extract<Condition, { kind: (typeof WRITES)[number] }>;
type Scope = RecordTests | RowTests;

/** Each list doubles the tests of its row. */
const MOST_ID_LISTS = 6;
const MOST_COUNTED_TERMS = 64;

/** Turns one condition into tests of ES|QL, Lucene's syntax and KQL. */
export class Translator {
  /** Inside a row: what each list of ids is taken to say of the record. */
  private readonly assumed = new Map<IdsCondition, boolean>();
  private readonly refused = new Set<Condition>();

  constructor(
    private readonly limits: EngineLimits,
    private readonly context: EmitContext,
  ) {}

  translate(condition: Condition): Formula {
    const record = new RecordTests((sent) => {
      const problem = patternTooLong(sent, this.limits);
      if (problem) throw new Refusal(problem);
    });
    return this.write(condition, record);
  }

  private write(node: Condition, scope: Scope): Formula {
    try {
      return this.writeNode(node as Written, scope);
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      return this.report(node, thrown.problem);
    }
  }

  private writeNode(node: Written, scope: Scope): Formula {
    const write = (term: Condition): Formula => this.write(term, scope);
    return visit(node, {
      and: ({ terms }) => all(terms.map(write)),
      or({ terms, minimum }) {
        if (minimum > 1 && terms.length > MOST_COUNTED_TERMS) {
          refuse(`cannot count among more than ${count(MOST_COUNTED_TERMS)} terms`);
        }
        return atLeast(minimum, terms.map(write));
      },
      not: ({ term }) => not(write(term)),
      nested: ({ path, term }) => this.nested(path, term, scope),
      constant: ({ value }) => value,
      ids: (leaf) => this.assumed.get(leaf) ?? idsTest(leaf.ids),
      exists: (leaf) => scope.exists(leaf),
      terms: (leaf) => scope.terms(checked(leaf).field, leaf.values),
      range: (leaf) => scope.range(checked(leaf)),
      text: (leaf) => scope.text(checked(leaf), write),
      pattern: (leaf) => scope.pattern(checked(leaf)),
      native: (leaf) => native(leaf, scope),
    });
  }

  /** KQL does not see the record's id from a row, so that is asked outside, for both answers. */
  private nested(path: string, term: Condition, scope: Scope): Formula {
    const name = scope.path === '' ? path : path.slice(scope.path.length + 1);
    const lists = scope.path === '' ? nodesOf(term).filter((node) => node.kind === 'ids') : [];
    if (lists.length > MOST_ID_LISTS) {
      refuse(`cannot test more than ${MOST_ID_LISTS} lists of ids inside one row`);
    }
    const split = ([list, ...others]: readonly IdsCondition[]): Formula => {
      if (!list) return row(name, this.write(term, new RowTests(path)));
      const [listed = false, unlisted = false] = [true, false].map((answer) => {
        this.assumed.set(list, answer);
        return split(others);
      });
      this.assumed.delete(list);
      const ids = idsTest(list.ids);
      return any([all([ids, listed]), all([not(ids), unlisted])]);
    };
    return split(lists);
  }

  private report(node: Condition, problem: Problem): Formula {
    if (!this.refused.has(node)) this.context.report({ ...problem, pointer: pointerOf(node) });
    this.refused.add(node);
    return false;
  }
}

function native({ clauses: { esql } }: NativeCondition, scope: Scope): Formula {
  if (scope.path !== '') refuse("cannot run an operator's own expression inside a row");
  if (typeof esql === 'string' && esql.trim() !== '') {
    // A comparison gives null for a missing value, which NOT would leave null.
    return test('esql', `COALESCE(${esql}, false)`, 0);
  }
  const message = 'The operator\'s native clause for "esql" is not the text of an expression.';
  throw new Refusal({ code: 'plugin-failed', message });
}
