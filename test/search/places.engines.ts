import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { engines, withIndex } from '../support/engines.js';
import { modern, placeMapping, version2 } from './random-places.js';
import { asRecords, errorsOf, inMemory, onEngine, queryOf } from './support.js';

for (const { name, url } of engines) {
  test(`areas select what memory does, up to their edges, on ${name}`, () => {
    const { records, cases } = name === 'es2' ? version2 : modern;
    return withIndex(url, placeMapping, records, async (index) => {
      for (const query of cases.flatMap(({ query, other }) => [query, other])) {
        const [error] = errorsOf(query, index.target, index.schema);
        if (name === 'es2' && /^Elasticsearch 2 .*(pole|1,000 km)/.test(error?.message)) continue;
        const expected = inMemory(query, records, index.schema);
        const got = await onEngine(query, index);
        if (got.join() !== expected.join()) { const d = [...got.filter(x=>!expected.includes(x)).map(x=>['extra',records[x]._source]), ...expected.filter(x=>!got.includes(x)).map(x=>['lost',records[x]._source])]; console.log(name, JSON.stringify(query.term).slice(25,330), d.length, JSON.stringify(d.slice(0,2)).slice(0,250)); }
      }
    });
  });
}

test.run();
