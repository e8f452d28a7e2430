import type { Field } from '@harvestql/core';
import { normalized } from '@harvestql/core/reading';
import { quote } from '@harvestql/core/support';
import { FUZZY_LIMIT } from '../fields/fuzziness.js';
import { fitsPattern } from '../fields/patterns.js';
import { inRange, type End } from '../fields/ranges.js';
import { portableRegexp } from '../fields/regexps.js';
import { needsMapping } from '../fields/unmapped.js';
import { hasKnownWords, hasWords, type WordSearch } from '../fields/words.js';
import { upTo } from '../reading/engines.js';
import { flagOf, textOf, type Members } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import type { Between } from './parse-lucene.js';

/** What `query_string` and `simple_query_string` share. */
export const STRING_KEYS = [
  ...(['query', 'fields', 'default_field', 'default_operator', 'analyzer', 'lenient'] as const),
  ...(['analyze_wildcard', 'lowercase_expanded_terms', 'minimum_should_match', 'locale'] as const),
  ...(['auto_generate_synonyms_phrase_query', 'fuzzy_max_expansions'] as const),
  ...(['fuzzy_prefix_length', 'fuzzy_transpositions'] as const),
];
type StringOptions = Members<(typeof STRING_KEYS)[number]>;

export function checkStringOptions({ minimum_should_match: minimum, locale }: StringOptions): void {
  minimum?.refuse(
    'Versions count the parts of a query string differently, so a minimum cannot be kept.',
    'Use "match", or a "bool" with one clause for each part.',
  );
  if (locale && !/^(?:root|und|en\b.*|)$/i.test(textOf(locale).replace('_', '-'))) {
    locale.refuse("Letter case is not changed by a language's own rules.");
  }
}

/** Reads the parts of a query string, each on one field. */
export class StringTerms {
  /** Among several parts, the engine drops one that has no words, where a query finds nothing. */
  dropsEmptyWords = false;

  constructor(
    private readonly text: Place,
    private readonly options: StringOptions,
    private readonly operator: 'and' | 'or',
    private readonly zone?: Place,
  ) {}

  words(field: Field, words: string): Selection | undefined {
    return this.search(field, words, { operator: this.operator });
  }

  phrase(field: Field, words: string, slop: number): Selection | undefined {
    return this.search(field, words, { slop });
  }

  pattern(field: Field, syntax: 'prefix' | 'wildcard' | 'regexp', written: string): Selection {
    const { text, options } = this;
    const pattern = text.holding(this.inLowerCase(field, written));
    if (
      field.type === 'text' &&
      flagOf(options.analyze_wildcard) &&
      /[^\p{L}\p{N}*]/u.test(written)
    ) {
      text.refuse(`With "analyze_wildcard", versions split ${quote(written)} differently.`);
    }
    const portable = syntax === 'regexp' ? text.holding(portableRegexp(pattern)) : pattern;
    return fitsPattern(field, syntax, portable, false);
  }

  range(field: Field, { lower, upper }: Between): Selection {
    const end = (bound: Between['lower']): End | undefined => {
      if (!bound) return undefined;
      const text = field.type === 'keyword' ? this.inLowerCase(field, bound.text) : bound.text;
      return { place: this.text.holding(text), included: bound.included };
    };
    return inRange(field, { lower: end(lower), upper: end(upper) }, this.text, { zone: this.zone });
  }

  refuseFuzzy(): never {
    return this.text.refuse(FUZZY_LIMIT, 'Use "match" with "fuzzy_rewrite": "constant_score".');
  }

  private search(field: Field, words: string, search: WordSearch): Selection | undefined {
    const { text, options } = this;
    const mayDropWords = field.type === 'text' || field.type === 'unknown';
    if (this.dropsEmptyWords && mayDropWords && !hasKnownWords(field, text)) {
      text.refuse(
        `The analyser of ${quote(field.path)} may drop words, and the engine then drops that part of the expression.`,
        'Use "simple_query_string" on one field, or "match".',
      );
    }
    if (field.type === 'date') this.zone?.refuse('A time zone is kept only for ranges.');
    const synonyms = options.auto_generate_synonyms_phrase_query;
    return hasWords(field, text.holding(words), {
      ...search,
      analyzer: options.analyzer,
      synonyms,
    });
  }

  /** Old versions lower the case of every pattern, and later ones that of a pattern on words. */
  private inLowerCase(field: Field, written: string): string {
    const lower = written.toLowerCase();
    if (field.type === 'text' && normalized(field, lower) !== lower) {
      this.text.refuse(`Versions differ on whether the analyser changes ${quote(written)}.`);
    }
    if (lower === written) return written;
    const isAsked = flagOf(this.options.lowercase_expanded_terms, true);
    if (field.type === 'text' && isAsked) return lower;
    if (this.text.on(upTo(2), 'patterns and ranges in a query string have their own letter case')) {
      return isAsked ? lower : written;
    }
    if (field.mappedAs === undefined) {
      needsMapping(this.text, field, `is text, on which ${quote(written)} is put in lower case`);
    }
    return field.type === 'text' ? lower : written;
  }
}
