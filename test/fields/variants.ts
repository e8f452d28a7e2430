import * as samples from './samples.js';

/** One way to map a field, on the engines that have it. */
export interface Variant {
  definition: object;
  sample: samples.Sample;
  on: RegExp;
  /** The keys to test, in a type with free keys. `""` is the field itself. */
  keys?: string[];
}

const [ALL, SINCE_5, SINCE_6, SINCE_7] = [/./, /es[5-9]|os/, /es[6-9]|os/, /es[7-9]|os/];
const [ELASTIC, OPEN, DOC_VALUES] = [/es[7-9]/, /os/, /es[89]|os/];
const variant = (
  definition: string | object,
  sample: samples.Sample,
  on = ALL,
  keys?: string[],
): Variant => ({
  definition: typeof definition === 'string' ? { type: definition } : definition,
  sample,
  on,
  keys,
});
const unindexed = (type: string, sample: samples.Sample, on = SINCE_5, more = {}) =>
  variant({ type, index: false, ...more }, sample, on);
const objects = {
  values: [
    ...samples.keywords.values.map((k) => ({ k })),
    { z: 'north', kk: 'a' },
    { k: { d: 'north' } },
    { 'k.d': 'a' },
    { k_d: 'a b' },
    { k: null },
  ],
  tests: samples.keywords.tests,
};

/** The parts that each engine's build has. */
export function analysisFor(engine: string) {
  const stop = { type: 'stop', stopwords: ['OF', 'the', 'no'], ignore_case: true };
  const analyzer = {
    short: { type: 'standard', stopwords: ['of', 'the', 'no'] },
    common: { type: 'standard', stopwords: '_english_' },
    built: { tokenizer: 'standard', filter: ['lowercase', 'few'] },
    ...(/es[25]|os3/.test(engine) && {
      folded: { tokenizer: 'standard', filter: ['lowercase', 'asciifolding', 'few'] },
    }),
  };
  const normalizer = {
    ...(/es[57-9]|os/.test(engine) && { lower: { type: 'custom', filter: ['lowercase'] } }),
    ...(/es5|os3/.test(engine) && {
      upper: { type: 'custom', filter: ['asciifolding', 'uppercase'] },
    }),
    ...(/os3/.test(engine) && { tidy: { filter: ['trim', 'lowercase', 'asciifolding'] } }),
  };
  return { filter: { few: stop }, analyzer, normalizer };
}

export const variants: Variant[] = [
  variant('keyword', samples.keywords),
  variant({ type: 'keyword', ignore_above: 8, null_value: 'north' }, samples.keywords),
  variant({ type: 'keyword', normalizer: 'lowercase' }, samples.keywords, SINCE_7),
  variant({ type: 'keyword', normalizer: 'lower' }, samples.keywords, /es[57-9]|os/),
  variant({ type: 'keyword', normalizer: 'upper' }, samples.keywords, /es5|os3/),
  variant({ type: 'keyword', normalizer: 'tidy' }, samples.keywords, /os3/),
  unindexed('keyword', samples.keywords),
  unindexed('keyword', samples.keywords, DOC_VALUES, { normalizer: 'lower' }),
  variant('wildcard', samples.keywords, OPEN),
  variant({ type: 'wildcard', doc_values: true }, samples.keywords, OPEN),
  variant({ type: 'wildcard', doc_values: true, normalizer: 'lower' }, samples.keywords, OPEN),
  variant(
    { type: 'constant_keyword', value: 'north' },
    { ...samples.keywords, values: ['north'] },
    OPEN,
  ),
  variant('flattened', objects, ELASTIC, ['k', '', 'k.d', 'd']),
  variant('flat_object', objects, OPEN, ['k', '', 'k.d', 'd']),

  variant('text', samples.texts),
  ...['short', 'common', 'built'].map((analyzer) =>
    variant({ type: 'text', analyzer }, samples.texts),
  ),
  variant({ type: 'text', analyzer: 'folded' }, samples.texts, /es[25]|os3/),
  variant('match_only_text', samples.texts, OPEN),
  variant('search_as_you_type', samples.texts, /os3/),

  ...['byte', 'short', 'integer'].flatMap((type) => [
    variant(type, samples.wholeNumbers),
    unindexed(type, samples.wholeNumbers),
  ]),
  variant('long', samples.longNumbers),
  unindexed('long', samples.longNumbers),
  variant('unsigned_long', samples.longNumbers, OPEN),
  unindexed('unsigned_long', samples.longNumbers, OPEN),
  ...['float', 'double'].flatMap((type) => [
    variant(type, samples.fractions),
    unindexed(type, samples.fractions),
  ]),
  variant('half_float', samples.fractions, SINCE_5),
  unindexed('half_float', samples.fractions),
  variant({ type: 'scaled_float', scaling_factor: 100 }, samples.fractions, /es5|os3/),
  unindexed('scaled_float', samples.fractions, /os3/, { scaling_factor: 100 }),
  variant({ type: 'integer', ignore_malformed: true }, samples.malformedNumbers),
  variant({ type: 'integer', ignore_malformed: true, coerce: false }, samples.malformedNumbers),
  variant(
    { type: 'keyword', fields: { n: { type: 'double', ignore_malformed: true } } },
    samples.malformedNumbers,
  ),

  variant('date', samples.instants),
  unindexed('date', samples.instants),
  variant('date_nanos', samples.instants, SINCE_7),
  unindexed('date_nanos', samples.instants, SINCE_7),
  variant({ type: 'date', format: 'dd/MM/yyyy' }, samples.days),
  variant({ type: 'date', ignore_malformed: true }, samples.malformedDates),
  variant('boolean', samples.booleans),
  unindexed('boolean', samples.booleans),
  variant('ip', samples.addresses),
  unindexed('ip', samples.addresses),

  ...['integer', 'long', 'float', 'double'].map((type) =>
    variant(`${type}_range`, samples.numberSpans, SINCE_5),
  ),
  variant('date_range', samples.dateSpans, SINCE_5),
  variant('ip_range', samples.addressSpans, SINCE_5),
  variant('ip_range', samples.addressBlocks, SINCE_6),

  variant('geo_point', samples.present([1, 2], { lat: 1, lon: 2 }, '1,2')),
  variant('geo_shape', samples.present({ type: 'point', coordinates: [1, 2] }), /es[256]|os3/),
  variant({ type: 'binary', doc_values: true }, samples.present('YQ=='), SINCE_6),
  variant('completion', samples.present('Abc'), SINCE_5),
  variant('version', samples.present('1.2.3'), /os3/),
  variant('rank_feature', samples.present(2), /os3/),
  variant({ type: 'dense_vector', dims: 2 }, samples.present([1, 2]), /es[89]/),
  variant('sparse_vector', samples.present({ a: 1 }), /es[89]/),
];
