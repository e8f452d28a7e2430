import type { Definition, Query, Term } from '@harvestql/core';
import type { QueryBuilder } from './builders.js';
import { allOf, toParam, toPlain, type TestArguments } from './parts.js';
import type { MappingType } from './paths.js';
import { conceptFor, termBuilder, type Make } from './term-builder.js';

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
  const made = (make: Make<Term>): Term => make(termBuilder([])).toJSON();
  return {
    where(...args: TestArguments | [Make<Term>]) {
      const [first] = args;
      const term =
        typeof first === 'function'
          ? made(first)
          : conceptFor(toParam(...(args as TestArguments)), []);
      return builderOf([...terms, term], define);
    },
    define(name: string, definition: readonly unknown[] | Make<Term>) {
      if (Object.hasOwn(define, name)) throw new TypeError(`"${name}" is defined already.`);
      const json = typeof definition === 'function' ? made(definition) : definition.map(toPlain);
      return builderOf(terms, { ...define, [name]: json });
    },
    build(): Query {
      if (terms.length === 0) throw new TypeError('A query needs a where().');
      const own = Object.keys(define).length > 0 && { define };
      return structuredClone({ type: 'query', ...own, term: allOf(terms) });
    },
  };
}
