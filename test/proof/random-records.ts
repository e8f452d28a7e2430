import fc from 'fast-check';
import { MAPPING, RECORD_COUNT, VALUES, WORDS } from './world.js';

const sentence = fc
  .array(fc.constantFrom(...WORDS, 'Ear,', 'PAIN'), { minLength: 1, maxLength: 5 })
  .map((words) => words.join(' '));

function fieldOf({ type, properties }) {
  if (type === 'nested') return fc.array(objectOf(properties), { maxLength: 3 });
  if (properties) return objectOf(properties);
  const value = type === 'text' ? sentence : fc.constantFrom(...VALUES[type]);
  return fc.oneof(
    { arbitrary: value, weight: 5 },
    { arbitrary: fc.array(value, { maxLength: 3 }), weight: 2 },
    { arbitrary: fc.constant(null), weight: 1 },
  );
}

function objectOf(properties) {
  const fields = Object.entries<any>(properties).map(([name, field]) => [name, fieldOf(field)]);
  return fc.record(Object.fromEntries(fields), { requiredKeys: [], noNullPrototype: true });
}

export const randomRecords = (seed) =>
  fc
    .sample(objectOf(MAPPING), { seed, numRuns: RECORD_COUNT, unbiased: true })
    .map((_source, index) => ({ _id: String(index), _source }));
