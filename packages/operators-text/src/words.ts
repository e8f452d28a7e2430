import { defineOperator, text, type Fuzziness } from '@harvestql/core';
import { AND_OR, MOST_SLOP, NOT_BLANK } from './schemas.js';

const fuzziness = {
  enum: [0, 1, 2, 'auto', 'AUTO'],
  description: 'Edits allowed in a word. "auto" allows 1 from 3 letters on, and 2 from 6.',
} as const;

function readFuzziness(written: Fuzziness | 'AUTO' | undefined): Fuzziness | undefined {
  return written === 'AUTO' ? 'auto' : written;
}

function describeEdits(edits: Fuzziness | undefined): string {
  if (!edits) return '';
  const most = edits === 'auto' ? '1 edit (from 3 letters) or 2 (from 6)' : `${edits} edit`;
  return `, each within ${most}${edits === 2 ? 's' : ''}`;
}

export const match = defineOperator({
  name: 'match',
  summary: 'The text has any of the words.',
  accepts: ['text'],
  value: NOT_BLANK,
  options: {
    operator: { enum: AND_OR, description: '"and" asks for all of the words.' },
    minimum_should_match: {
      type: 'integer',
      minimum: 1,
      description: 'How many different words must be found.',
    },
    fuzziness,
  },
  lower({ field, value, options, refuse }) {
    const needsAll = options.operator?.toLowerCase() === 'and';
    if (needsAll && options.minimum_should_match !== undefined) {
      const message = 'The options "operator": "and" and "minimum_should_match" contradict.';
      return refuse({ code: 'invalid-option', message, hint: 'Keep one of them.' });
    }
    const minimum = needsAll ? 'all' : (options.minimum_should_match ?? 1);
    return text(field, value, {
      mode: 'words',
      minimum,
      fuzziness: readFuzziness(options.fuzziness),
    });
  },
  describe({ name, value, options, show }) {
    const some = `at least ${options.minimum_should_match ?? 'one'}`;
    const amount = options.operator?.toLowerCase() === 'and' ? 'all' : some;
    const edits = describeEdits(readFuzziness(options.fuzziness));
    return `${name} has ${amount} of the words ${show(value)}${edits}`;
  },
});

export const fuzzy = defineOperator({
  name: 'fuzzy',
  summary: 'The text has a word within an edit distance of any of the words.',
  accepts: ['text'],
  value: NOT_BLANK,
  options: { fuzziness },
  lower: ({ field, value, options }) =>
    text(field, value, {
      mode: 'words',
      minimum: 1,
      fuzziness: readFuzziness(options.fuzziness) ?? 'auto',
    }),
  describe({ name, value, options, show }) {
    const edits = describeEdits(readFuzziness(options.fuzziness) ?? 'auto');
    return `${name} has at least one of the words ${show(value)}${edits}`;
  },
});

export const phrase = defineOperator({
  name: 'phrase',
  summary: 'The text has the words in order.',
  accepts: ['text'],
  value: NOT_BLANK,
  options: {
    slop: {
      type: 'integer',
      minimum: 0,
      maximum: MOST_SLOP,
      description: 'How far the words may be out of place. Two words that swap need 2.',
    },
  },
  lower: ({ field, value, options }) => text(field, value, { mode: 'phrase', slop: options.slop }),
  describe({ name, value, options: { slop }, show }) {
    const leeway = slop ? `, with its words up to ${slop} out of place` : '';
    return `${name} has the phrase ${show(value)}${leeway}`;
  },
});
