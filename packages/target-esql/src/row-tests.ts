import type {
  Condition,
  ExistsCondition,
  Field,
  PatternCondition,
  RangeCondition,
  Scalar,
  TextCondition,
} from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { clausesOf, hasKnownWords, isUnmapped, maySplit } from './field-traits.js';
import { all, any, atLeast, test, type Formula } from './formula.js';
import { bare, inQuotes, literal } from './quoting.js';
import { refuse } from './refusal.js';
import { dateIn, piecesOf } from './row-ranges.js';

const SIGNS = { gt: '>', gte: '>=', lt: '<', lte: '<=' } as const;
const PLAIN_START = /^(?! )(?!.* {2})(?:[^\s\p{Cc}():<>"{}]| )*$/u;
const PLAIN_WORD = /^[\p{L}\p{M}\p{N}_.']+$/u;

/** Tests inside a nested row, which only KQL can reach. */
export class RowTests {
  constructor(readonly path: string) {}

  exists({ field }: ExistsCondition): Formula {
    const own = this.test(field, ':*');
    if (!isUnmapped(field)) return own;
    // It may be an object, and KQL looks only at fields.
    return any([own, test('kql', `${bare(this.inside(field))}.*:*`)]);
  }

  terms(field: Field, values: readonly Scalar[]): Formula {
    if (values.some((value) => maySplit(field, value))) {
      refuse(`may split a value at its spaces in ${quote(field.path)}, inside a row`);
    }
    return any(values.map((value) => this.test(field, `:${kqlValue(value)}`)));
  }

  range(leaf: RangeCondition): Formula {
    const { field, bounds, dates } = leaf;
    const sides = (['gt', 'gte', 'lt', 'lte'] as const).filter(
      (side) => bounds[side] !== undefined,
    );
    const [side] = sides;
    if (!side || sides.length > 1) return this.terms(field, piecesOf(leaf));
    const bound = bounds[side] ?? '';
    const value = dates ? dateIn(field, Date.parse(String(bound))) : bound;
    return this.test(field, ` ${SIGNS[side]} ${kqlValue(value)}`);
  }

  text(leaf: TextCondition, expand: (expansion: Condition) => Formula): Formula {
    const { field, text, words, search } = leaf;
    const isKnown = hasKnownWords(leaf);
    switch (search.mode) {
      case 'expression':
        if (!isKnown && search.expansion.kind !== 'text') refuseUnknownWords(field);
        return expand(search.expansion);
      case 'phrase':
        if (field.type === 'keyword') return this.terms(field, [text]);
        if (search.slop) refuse('has no phrase with a slop inside a row');
        return this.test(field, `:${inQuotes(text)}`);
      case 'word-prefix':
        if (!isKnown) refuseUnknownWords(field);
        return this.wildcard(field, [words[0] ?? text, '']);
      case 'words': {
        if (search.fuzziness) refuse('has no fuzzy search inside a row');
        const { minimum } = search;
        if (!isKnown && minimum !== 1) refuseUnknownWords(field);
        if (!isKnown) return this.test(field, `:${bare(text)}`, words.length);
        const each = words.map((word) => this.terms(field, [word]));
        return minimum === 'all' ? all(each) : atLeast(minimum, each);
      }
    }
  }

  pattern({ field, syntax, pattern, ignoreCase }: PatternCondition): Formula {
    if (ignoreCase && pattern.toLowerCase() !== pattern.toUpperCase()) {
      refuse('cannot ignore letter case inside a row');
    }
    if (syntax === 'literal') return this.terms(field, [pattern]);
    if (syntax === 'regexp') refuse('has no regexp inside a row');
    if (field.mappedAs !== 'keyword') {
      refuse(`runs a pattern inside a row only on a field that is mapped as a keyword`);
    }
    const parts = {
      prefix: [pattern, ''],
      contains: ['', pattern, ''],
      wildcard: pattern.split('*'),
    };
    return this.wildcard(field, parts[syntax]);
  }

  /** The parts, with anything between them. */
  private wildcard(field: Field, [start = '', ...others]: readonly string[]): Formula {
    // KQL removes its own escapes, and then reads what is left as a pattern.
    if ([start, ...others].some((part) => /[*?\\]/.test(part))) {
      refuse('has only "*" in a pattern inside a row, and no literal *, ? or \\');
    }
    if (others.length === 0) return this.terms(field, [start]);
    // After an escape, KQL does not notice the first "*". On other types it escapes too little.
    const plain = field.mappedAs === 'keyword' ? PLAIN_START : PLAIN_WORD;
    if (!plain.test(start) || /(^| )(and|or|not) /i.test(start)) {
      refuse('cannot look for a prefix with these signs or words inside a row');
    }
    return this.test(field, `:${[start, ...others.map(bare)].join('*')}`);
  }

  private test(field: Field, rest: string, clauses = clausesOf(field)): Formula {
    return test('kql', literal(this.inside(field)) + rest, clauses);
  }

  private inside({ path }: Field): string {
    return path.slice(this.path.length + 1);
  }
}

/** Without quotes, text would be read as a pattern, or as any of its words. */
function kqlValue(value: Scalar): string {
  return typeof value === 'string' ? inQuotes(value) : String(value);
}

function refuseUnknownWords(field: Field): never {
  const cause = isUnmapped(field) ? 'without a mapping' : 'with its own analyser';
  return refuse(
    `can look only for any word or for a phrase in ${quote(field.path)}, inside a row and ${cause}`,
    isUnmapped(field) ? 'Give a mapping.' : undefined,
  );
}
