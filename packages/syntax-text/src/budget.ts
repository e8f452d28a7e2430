import type { Limits, Span } from '@harvestql/core';
import { SyntaxFailure } from './token.js';

const UNITS = { maxDepth: 'levels', maxTerms: 'terms and params', maxValues: 'list values' };

/** The compiler's own limit, which no option raises. */
const DEEPEST_RELATIONS = 128;

/** Stops the parser at the compiler's limits, before it runs out of stack or memory. */
export class Budget {
  private readonly used = { maxDepth: 0, maxTerms: 0, maxValues: 0 };
  private relations = 0;

  constructor(private readonly limits: Limits) {}

  spend(limit: keyof typeof UNITS, { start, end }: Span): void {
    if (++this.used[limit] <= this.limits[limit]) return;
    throw new SyntaxFailure({
      code: 'input-limit',
      message: `The query has more than ${this.limits[limit].toLocaleString('en')} ${UNITS[limit]}.`,
      hint: `The option limits.${limit} raises this limit.`,
      span: { start, end },
    });
  }

  /** Parses the term of a `having`, or the members of a union. */
  inRelation<Result>({ start, end }: Span, parse: () => Result): Result {
    if (++this.relations > DEEPEST_RELATIONS) {
      const message = `The query has more than ${DEEPEST_RELATIONS} levels of "having" and unions.`;
      throw new SyntaxFailure({ code: 'input-limit', message, span: { start, end } });
    }
    const result = parse();
    this.relations--;
    return result;
  }

  oneLevelDown<Result>(span: Span, parse: () => Result): Result {
    this.spend('maxDepth', span);
    const result = parse();
    this.used.maxDepth--;
    return result;
  }
}
