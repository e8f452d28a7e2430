import fc from 'fast-check';
import { schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RUNS, SEED } from '../../../test/proof/random-queries.js';
import { compilerWith, concept, param, query } from '../../../test/support/compilers.js';
import { call, withIndex } from '../../../test/support/engines.js';
import { exactOrRefused } from '../../../test/support/partial-target.js';
import { esqlEngines, runnerOf } from './support.js';

const PIECES = [
  ...'"\\\'`|/*?:(){}[]<>=!+-~^&#@$%,;. \t\r\n\0\u00a0\u2028\u3000aAu1é😀',
  ...['"""', '\\\\', '\\u0041', '\\n', '//', '/*', '&&', '||', ' OR ', ' or ', ' TO '],
  ...['AND', 'or', 'NOT', 'TO', 'null', 'like', '_exists_', ') OR true', '" | LIMIT 0'],
];
const AMOUNT = Math.ceil(RUNS / 25);

/** Each piece alone, and random runs of them. */
function textsOf(isAllowed: (text: string) => boolean, amount = AMOUNT) {
  const unit = fc.constantFrom(...PIECES.filter(isAllowed));
  const runs = fc.sample(fc.string({ unit, minLength: 2, maxLength: 5 }), {
    seed: SEED,
    numRuns: amount,
  });
  return [...new Set([...PIECES, ...runs])].filter(isAllowed);
}

const on = (path, id, operator, value?) => query(concept(path, param(id, operator, value)));
const byCodePoint = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const keyword = { type: 'keyword' };

for (const { name, url } of esqlEngines) {
  test(`${name}: a value stays a value`, () => {
    const values = ['', ...textsOf(() => true)];
    const idOf = (value) => value || 'empty';
    const records = values.map((k) => ({ _id: idOf(k), _source: { k, row: { k } } }));
    const mapping = { k: keyword, row: { type: 'nested', properties: { k: keyword } } };
    return withIndex(url, mapping, records, async ({ name, schema }) => {
      const { target, select } = runnerOf(url, name);
      const caseOf = (query, holds) => ({ query, ids: values.filter(holds).map(idOf) });
      const exact = values.flatMap((value) => [
        caseOf(on('', 'k', 'one', [value, 'a']), (k) => k === value || k === 'a'),
        caseOf(on('row', 'k', 'eq', value), (k) => k === value),
        caseOf(on('', undefined, 'set', [idOf(value)]), (k) => k === value),
      ]);
      // A test after each shows that a value does not run on past its end.
      const others = values.filter(Boolean).flatMap((value, at) => {
        const path = (at + SEED) % 2 ? 'row' : '';
        const then = param('k', '-eq', '/');
        return [
          ['prefix', (k) => k.startsWith(value)],
          ['contains', (k) => k.includes(value)],
          ['gt', (k) => byCodePoint(k, value) > 0],
        ].map(([operator, holds]: any) =>
          caseOf(
            query(concept(path, param('k', operator, value), then)),
            (k) => holds(k) && k !== '/',
          ),
        );
      });
      const compiler = compilerWith({ target, schema });
      assert.is((await exactOrRefused(compiler, exact, select)).length, exact.length);
      assert.ok((await exactOrRefused(compiler, others, select)).length > others.length * 0.8);
    });
  });

  test(`${name}: a field's name stays a name`, () => {
    // The language has no name with these, and a mapping none that is blank.
    const names = textsOf((text) => !/[*^.]/.test(text) && /[^\s\0]/.test(text), AMOUNT / 2);
    const fields = { k: keyword, d: { type: 'date', format: 'dd MMM yyyy' }, t: { type: 'text' } };
    const inner = { k: 'x', d: '15 Jun 1998', t: 'pain' };
    const each = (make) => Object.fromEntries(names.map((name) => [name, make(name)]));
    const mapping = {
      settings: {
        'index.mapping.nested_fields.limit': 10_000,
        'index.mapping.total_fields.limit': 50_000,
      },
      mappings: {
        properties: {
          ...each(() => keyword),
          plain: { properties: each(() => ({ properties: fields })) },
          rows: {
            properties: each((name) => ({ type: 'nested', properties: { [name]: keyword } })),
          },
        },
      },
    };
    const records = names.map((name, at) => ({
      _id: String(at),
      _source: { [name]: 'x', plain: { [name]: inner }, rows: { [name]: { [name]: 'x' } } },
    }));
    return withIndex(url, mapping, records, async ({ name, schema }) => {
      const { target, select } = runnerOf(url, name);
      const cases = names.flatMap((name, at) =>
        [
          on('', name, 'eq', 'x'),
          on(`rows.${name}`, name, 'eq', 'x'),
          (at + SEED) % 2
            ? on(`plain.${name}`, 'd', 'gte', '1998')
            : on(`plain.${name}`, 't', 'fuzzy', 'pein'),
        ].map((query) => ({ query, ids: [String(at)] })),
      );
      const taken = await exactOrRefused(compilerWith({ target, schema }), cases, select);
      assert.equal(
        cases.filter((each) => !taken.includes(each)).map(({ query }) => query.term.params[0].id),
        ['_exists_'],
      );
    });
  });

  test(`${name}: an index's name stays a name`, () =>
    withIndex(url, { k: keyword }, [{ _id: '1', _source: { k: 'x' } }], async ({ name }) => {
      const aliases = textsOf((text) => !/[\\/*?"<>| ,#:]/.test(text)).map((end) => name + end);
      const actions = aliases.map((alias) => ({ add: { index: name, alias } }));
      await call(url, 'POST', '/_aliases', { actions });
      const schema = schemaFromMapping({ k: keyword });
      for (const index of [...aliases, `${name}*`, `${name},${aliases[0]}`]) {
        const { target, select } = runnerOf(url, index);
        const cases = [{ query: 'k = "x"', ids: ['1'] }];
        assert.equal(await exactOrRefused(compilerWith({ target, schema }), cases, select), cases);
      }
    }));
}

test.run();
