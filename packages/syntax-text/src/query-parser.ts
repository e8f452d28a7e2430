import type { Param, Span } from '@harvestql/core';
import { BranchParser } from './branch-parser.js';
import { parseDefinitions } from './definition-parser.js';
import { HeadParser, startsConcept } from './head-parser.js';
import { unexpectedAfterTerm } from './hints/after-term.js';
import { refuseOtherCounts } from './hints/counts.js';
import { checkEndedName, checkTestInHaving, conceptInBraces, lacksBrace } from './hints/rows.js';
import { startsDefinedName, takeDefinedName, takeName } from './name-parser.js';
import { ParamParser } from './param-parser.js';
import type { ParseState } from './parse-state.js';
import type { Row } from './scope.js';
import { SearchParser } from './search-parser.js';
import { takeFinalSemicolon } from './sql-habits.js';
import { failAt, isSign, isWord } from './token.js';

/** Gives the JSON of the query, unchecked: validation is the next stage's work. */
export class QueryParser {
  private readonly params: ParamParser;
  private readonly search: SearchParser;
  private readonly terms: BranchParser;
  private readonly paramTerms: BranchParser;

  constructor(private readonly state: ParseState) {
    this.params = new ParamParser(state);
    this.search = new SearchParser(state, this.params);
    this.terms = new BranchParser(state, () => this.term());
    this.paramTerms = new BranchParser(state, () => {
      if (startsConcept(state)) throw conceptInBraces(state);
      return this.params.param();
    });
  }

  parseQuery(): object {
    const { state } = this;
    const first = state.tokens.peek();
    const define = parseDefinitions(state, this.terms);
    const term = this.terms.or();
    takeFinalSemicolon(state, this.search.lastEnd);
    if (state.tokens.peek().kind !== 'end') throw unexpectedAfterTerm(state, '"and" or "or"');
    return state.node({ type: 'query', ...(define && { define }), term }, first);
  }

  private term(): object {
    const { state, params, search } = this;
    const { tokens } = state;
    const first = tokens.peek();
    refuseOtherCounts(state);
    if (startsConcept(state)) return this.concept();
    if (params.isAhead()) return this.test();
    if (startsDefinedName(state)) {
      const name = takeDefinedName(state);
      return state.node({ type: 'cohort', name }, first);
    }
    if (search.lacksBraces()) return this.concept();
    if (!search.isAhead()) throw tokens.unexpected('a field, a concept or "("');
    if (search.isMisspeltParam()) return this.test();
    // Words and phrases side by side are all required.
    const terms = search.searches().map(({ param, span }) => this.ofRow('', param, span));
    return this.terms.unlessSingle('and', terms, first);
  }

  private concept(): object {
    const { state } = this;
    const { tokens, scope } = state;
    const first = tokens.peek();
    const head = new HeadParser(state);
    head.before();
    const isUnion = isWord(tokens.peek(), 'union') && isSign(tokens.peek(1), '(');
    const { node, row } = isUnion ? this.union(head) : this.rows(head);
    const having = tokens.takeWord('having');
    if (!having) return state.node(node, first, head.places);
    state.mayBeStored = false;
    const term = state.budget.oneLevelDown(having, () =>
      state.budget.inRelation(having, () => scope.within(row, 'having', () => this.terms.not())),
    );
    return state.node({ ...node, having: term }, first, head.places);
  }

  private rows(head: HeadParser): { node: object; row: Row } {
    const { tokens, scope } = this.state;
    const path = takeName(tokens, 'a concept');
    const concept = isWord(path, 'record') ? '' : path.text;
    head.places.concept = path;
    head.after(tokens.textOf(path));
    if (!tokens.takeSign('{')) throw lacksBrace(tokens, tokens.textOf(path));
    const row = { concept, name: head.keys.as };
    const params = scope.within(row, 'braces', () => this.paramTerms.list('}'));
    return { node: { type: 'concept', concept, ...head.keys, params }, row };
  }

  private union(head: HeadParser): { node: object; row: Row } {
    const { tokens } = this.state;
    this.state.mayBeStored = false;
    tokens.take();
    const opening = tokens.take();
    const terms = this.state.budget.inRelation(opening, () => this.terms.list(')'));
    this.state.node(terms, opening);
    head.after('union(…)');
    const row = { concept: firstConcept(terms), name: head.keys.as, isUnion: true };
    return { node: { type: 'union', ...head.keys, terms }, row };
  }

  /** A test outside braces is a concept of its own: the record, or the row that its field names. */
  private test(): object {
    const { state } = this;
    const first = state.tokens.peek();
    const param = this.params.param();
    if (state.scope.rows.length === 0 && state.scope.ended.size === 0)
      return this.ofRow('', param, first);
    const ids = [param.id ?? []].flat();
    const [name, ...others] = new Set(ids.map((id) => state.scope.nameIn(id)));
    if (others.length > 0) {
      const message = 'The fields of one test must belong to one row.';
      throw failAt(state.tokens.spanFrom(first), message, 'Write a test for each row.');
    }
    if (name === undefined) {
      checkEndedName(state, ids, first);
      checkTestInHaving(state, ids, first);
      return this.ofRow('', param, first);
    }
    const own = ids.map((id) => id.slice(name.length + 1));
    Object.assign(param, { id: Array.isArray(param.id) ? own : own[0] });
    return this.ofRow(name, param, first);
  }

  private ofRow(concept: string, param: Param, first: Span): object {
    return this.state.node({ type: 'concept', concept, params: [param] }, first);
  }
}

function firstConcept([first]: readonly { concept?: string; terms?: object[] }[]): string {
  return first?.concept ?? (first?.terms ? firstConcept(first.terms) : '');
}
