import type { Definition, Query, Term } from '@harvestql/core';
import { allOfTerms } from '@harvestql/core/support';
import type { QueryBuilder } from './builders.js';
import { toPlain, type TestArguments } from './parts.js';
import type { MappingType } from './paths.js';
import { termOf, type Make } from './term-builder.js';

/**
 * Builds query JSON. `harvestql types` prints the type of a mapping. Each call gives a new builder.
 *
 * @example
 * queryBuilder<Mapping>()
 *   .where('sex', '=', 'F')
 *   .where(({ rows }) => rows('lab').where('value', '>', 9).atLeast(2))
 *   .build();
 */
export function queryBuilder<Mapping extends MappingType>(): QueryBuilder<Mapping> {
  return builderOf([], {}) as QueryBuilder<Mapping>;
}

function builderOf(terms: readonly Term[], define: Record<string, Definition>): object {
  return {
    where(...args: TestArguments | [Make<Term>]) {
      return builderOf([...terms, termOf(args, [])], define);
    },
    define(name: string, definition: readonly unknown[] | Make<Term>) {
      if (Object.hasOwn(define, name)) throw new TypeError(`"${name}" is defined already.`);
      const json =
        typeof definition === 'function' ? termOf([definition], []) : definition.map(toPlain);
      return builderOf(terms, { ...define, [name]: json });
    },
    build(): Query {
      if (terms.length === 0) throw new TypeError('A query needs a where().');
      const own = Object.keys(define).length > 0 && { define };
      return structuredClone({ type: 'query', ...own, term: allOfTerms(terms) });
    },
  };
}
