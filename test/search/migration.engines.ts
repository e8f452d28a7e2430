import { createCompiler, queryDslSyntax } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { engines, withIndex } from '../support/engines.js';
import { asRecords, MEMORY, plugins } from './support.js';

const term = (note) => ({ span_term: { note } });
const SEARCHES = [
  { geo_bounding_box: { home: { top: 41, left: -76, bottom: 40, right: -74 } } },
  { geo_bounding_box: { home: { top_right: [-170, 45], bottom_left: '-10,170' } } },
  { geo_distance: { distance: '111.15km', home: { lat: 40, lon: -75 } } },
  { geo_distance: { distance: 70, unit: 'mi', home: [-75, 40] } },
  { geo_polygon: { home: { points: ['-5,-170', '-5,170', '50,0'] } } },
  { span_near: { clauses: [term('chest'), term('pain')], slop: 1 } },
  { span_or: { clauses: [term('denies'), term('chest')] } },
  { span_not: { include: term('pain'), exclude: term('denies'), dist: 1 } },
];
const records = asRecords([
  ...['40,-75', '41,-75', '40.5,-76', '40.5,-74', '0,0', '0,179', '0,-179'].map((home) => ({
    home,
  })),
  ...['chest wall pain', 'pain, chest', 'denies pain', 'pain denies'].map((note) => ({ note })),
]);
const properties = { home: { type: 'geo_point' }, note: { type: 'text' } };

for (const { name, url } of engines) {
  test(`searches for places and spans keep their records, from ${name}`, () =>
    withIndex(url, { properties }, records, async (index) => {
      const own = [...plugins, queryDslSyntax({ version: name })];
      const compiler = createCompiler({ plugins: own, target: MEMORY, schema: index.schema });
      for (const query of SEARCHES) {
        const result = compiler.compile({ query });
        if (!result.ok) throw new Error(JSON.stringify(result.diagnostics));
        const kept = records.filter(({ _source }) => result.output(_source)).map(({ _id }) => _id);
        assert.equal(kept.sort(), (await index.search({ query })).sort(), JSON.stringify(query));
      }
    }));
}

test.run();
