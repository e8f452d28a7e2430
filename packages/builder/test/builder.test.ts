import { conformance } from '@harvestql/testing';
import { memory, queryBuilder, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, outputOf } from '../../../test/support/compilers.js';
import { QUERIES } from './queries.js';
import { within } from './within.js';

const compiler = compilerWith({
  schema: schemaFromMapping(conformance.cohorts.mapping),
  target: memory(),
  extra: [{ name: 'within', operators: [within] }],
});

test('it builds the plain JSON that the same query has as text', () => {
  for (const [text, builder] of Object.entries(QUERIES)) {
    const query = builder.build();
    assert.equal(query, JSON.parse(JSON.stringify(query)), text);
    assert.equal(compiler.parse(query).query, compiler.parse(text).query, text);
    outputOf(compiler, query);
  }
});

test('a builder never changes, so one can start many', () => {
  const women = queryBuilder<any>().where('sex', '=', 'F');
  const before = women.build();
  women.where('dob', 'defined').define('a', []).build();
  assert.equal(women.build(), before);
});

test('calls that would not mean what they seem to are refused without the types too', () => {
  const all: any = queryBuilder();
  assert.throws(() => all.build(), /needs a where/);
  assert.throws(
    () => all.where(({ rows }) => rows('a').last('b').where('c', '>', 1)),
    /cannot follow last/,
  );
  assert.throws(
    () =>
      all.where(({ rows }) =>
        rows('a')
          .as('r')
          .having((is) => is(['r.b', 'c'], 'defined')),
      ),
    /of one row/,
  );
});

test.run();
