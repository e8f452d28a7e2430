import type { Condition, Leaf, Scalar, TextCondition } from '@harvestql/core';
import { editsFor } from '@harvestql/core/reading';
import { chunks, ClauseWriter, shortNeighbours, type Clause } from '@harvestql/query-dsl';
import { whyUnsupported } from './unsupported.js';

/** In the short form of `term`, version 2 takes these names for options. */
const RESERVED_NAME = /^(?:boost|_name|_cache|_cache_?key)$/i;

export class Es2Writer extends ClauseWriter {
  protected readonly dialect = 'es2';

  protected all(required: readonly Condition[], forbidden: readonly Condition[]): Clause {
    const must = this.writeAll(required);
    const must_not = this.writeAll(forbidden);
    // One place is kept for the match_all that the engine adds to a bool of negations.
    if (must.length + must_not.length < this.limits.maxClauses) {
      return {
        bool: { ...(must.length > 0 && { must }), ...(must_not.length > 0 && { must_not }) },
      };
    }
    const negations = must_not.length > 0 ? [{ bool: { must_not: [this.anyOf(must_not)] } }] : [];
    return this.fit([...must, ...negations], (part) => ({ bool: { must: part } }));
  }

  protected some(terms: readonly Condition[], minimum: number): Clause {
    const should = this.writeAll(terms);
    if (minimum === 1) return this.anyOf(should);
    if (should.length > this.limits.maxClauses) {
      const need = `This "or" with a minimum needs ${should.length} clauses in one bool`;
      this.exceed('maxClauses', need, this.pointerOf(terms[0]));
    }
    return { bool: { should, minimum_should_match: minimum } };
  }

  protected nested(path: string, term: Condition): Clause {
    return { nested: { path, filter: this.write(term) } } as object;
  }

  protected nothing(): Clause {
    return this.all([], [{ kind: 'constant', value: true }]);
  }

  protected override leaf(leaf: Leaf): Clause {
    const message = whyUnsupported(leaf);
    if (message)
      this.context.report({ code: 'unsupported-by-target', message, pointer: leaf.pointer });
    if (leaf.kind !== 'range' || leaf.bounds.gt !== '') return super.leaf(leaf);
    // Version 2 finds nothing above the empty text, so the very next text stands in.
    const upper = Object.entries({ ...leaf.bounds }).filter(([side]) => side !== 'gt');
    return super.leaf({ ...leaf, bounds: { gte: '\0', ...Object.fromEntries(upper) } });
  }

  protected override term(path: string, value: Scalar): Clause {
    return RESERVED_NAME.test(path) ? { term: { [path]: { value } } } : super.term(path, value);
  }

  protected override text(leaf: TextCondition): Clause {
    const { field, words, search, pointer } = leaf;
    if (search.mode !== 'phrase' && words.length > this.limits.maxClauses) {
      this.exceed('maxClauses', `The words of this text need ${words.length} clauses`, pointer);
    }
    if (search.mode !== 'words' || !search.fuzziness) return super.text(leaf);
    const missed = words.map((word) => shortNeighbours(word, editsFor(word, search.fuzziness)));
    if (missed.every((pattern) => pattern === undefined)) return super.text(leaf);

    const should = words.map((text, index) => {
      const near = super.text({ ...leaf, text, search: { ...search, minimum: 1 } });
      const pattern = missed[index];
      return pattern === undefined ? near : this.anyOf([near, this.regexp(field.path, pattern)]);
    });
    const minimum = search.minimum === 'all' ? words.length : search.minimum;
    return { bool: { should, minimum_should_match: minimum } };
  }

  private anyOf(clauses: Clause[]): Clause {
    return this.fit(clauses, (should) => ({ bool: { should, minimum_should_match: 1 } }));
  }

  /** The limit holds for each bool alone, so a long one becomes a tree. */
  private fit(clauses: Clause[], wrap: (part: Clause[]) => Clause): Clause {
    if (clauses.length <= this.limits.maxClauses) return wrap(clauses);
    return this.fit(chunks(clauses, this.limits.maxClauses).map(wrap), wrap);
  }
}
