import type {
  Condition,
  EmitContext,
  IdsCondition,
  Leaf,
  NativeCondition,
  Problem,
} from '@harvestql/core';
import { count } from '@harvestql/core/support';
import type { EngineLimits } from '@harvestql/query-dsl';
import { checkType } from './field-traits.js';
import { all, any, atLeast, not, row, test, type Formula } from './formula.js';
import { patternTooLong } from './limits.js';
import { idsTest, RecordTests } from './record-tests.js';
import { refuse, Refusal } from './refusal.js';
import { RowTests } from './row-tests.js';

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
      return this.writeNode(node, scope);
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      return this.report(node, thrown.problem);
    }
  }

  private writeNode(node: Condition, scope: Scope): Formula {
    const write = (term: Condition): Formula => this.write(term, scope);
    switch (node.kind) {
      case 'and':
        return all(node.terms.map(write));
      case 'or':
        if (node.minimum > 1 && node.terms.length > MOST_COUNTED_TERMS) {
          refuse(`cannot count among more than ${count(MOST_COUNTED_TERMS)} terms`);
        }
        return atLeast(node.minimum, node.terms.map(write));
      case 'not':
        return not(write(node.term));
      case 'nested':
        return this.nested(node.path, node.term, scope);
      case 'constant':
        return node.value;
      case 'ids':
        return this.assumed.get(node) ?? idsTest(node.ids);
      case 'exists':
        return scope.exists(node);
      case 'native':
        return native(node, scope);
      case 'terms':
        checkType(node.field);
        return scope.terms(node.field, node.values);
      case 'range':
        checkType(node.field);
        return scope.range(node);
      case 'text':
        checkType(node.field);
        return scope.text(node, write);
      case 'pattern':
        checkType(node.field);
        return scope.pattern(node);
    }
  }

  /** KQL does not see the record's id from a row, so that is asked outside, for both answers. */
  private nested(path: string, term: Condition, scope: Scope): Formula {
    const name = scope.path === '' ? path : path.slice(scope.path.length + 1);
    const lists = scope.path === '' ? [...nodesOf(term)].filter(({ kind }) => kind === 'ids') : [];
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
    return split(lists as IdsCondition[]);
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

function nodesOf(node: Condition): Condition[] {
  return [
    node,
    ...('terms' in node ? node.terms : 'term' in node ? [node.term] : []).flatMap(nodesOf),
  ];
}

function pointerOf(node: Condition): string {
  return nodesOf(node).find((each): each is Leaf => 'pointer' in each)?.pointer ?? '';
}
