import { es2, InputError, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { modern, placeMapping } from './random-places.js';
import { AT_THE_POINT, SPELLINGS } from './spellings.js';
import { asRecords, compiled, errorsOf, inMemory, MEMORY, queryOf } from './support.js';

const schema = schemaFromMapping(placeMapping);

test('points just inside an edge are found, and those just outside are not', () => {
  for (const { query, inside, outside } of modern.cases) {
    const has = compiled(query, MEMORY, schema);
    const found = [...inside, ...outside].filter((id) => has(modern.records[id]._source));
    assert.equal(found, inside, JSON.stringify(query));
  }
});

test('each spelling in a record is the same point, with a mapping or without', () => {
  const records = asRecords([...SPELLINGS, ['20,10'], [[10, 20]]].map(([home]) => ({ home })));
  for (const mapped of [schema, undefined]) {
    assert.equal(inMemory(AT_THE_POINT[0], records, mapped), Object.keys(SPELLINGS));
  }
});

test('so is each in a query', () => {
  const records = asRecords([{ home: '10,20' }, { home: '20,10' }]);
  const geoJson = { type: 'Point', coordinates: [20, 10] };
  for (const point of [
    { lat: 10, lon: 20 },
    '10,20',
    [20, 10],
    'POINT(20 10)',
    's3y0zh7w1z',
    geoJson,
  ]) {
    const param = { id: 'home', operator: 'within_distance', value: { point, distance: '2 m' } };
    assert.equal(inMemory(queryOf(param), records, schema), ['0']);
  }
});

test('a record with a bad point is an error at the param, without its value', () => {
  const has = compiled(AT_THE_POINT[1], MEMORY, schema);
  for (const home of ['secret place', '91,0', { lat: 1 }, [1], ['10,20', true]]) {
    assert.throws(
      () => has({ home }),
      (thrown) =>
        thrown instanceof InputError &&
        thrown.diagnostics[0].pointer === '/term/params/0' &&
        !thrown.message.includes('secret'),
    );
  }
});

test('an area that makes no sense is refused, with the reason', () => {
  for (const [query, reason] of [
    ['within_distance { point: [40, -120], distance: "1km" }', /off the globe/],
    ['within_distance { point: "Paris", distance: "1km" }', /not a point/],
    ['within_distance { point: "0,0", distance: "10" }', /no distance/],
    ['within_distance { point: "0,0", distance: "0km" }', /no distance/],
    ['within_distance { point: "0,0", distance: "1 constructor" }', /no distance/],
    ['within_box { north: 1, south: 2, west: 0, east: 1 }', /above its north/],
    ['within_box { north: 2, south: 1, west: 180, east: -180 }', /no area/],
    ['within_box { north: 2, south: 1, top_left: "0,0" }', /make no box/],
    ['within_polygon ["0,0", "1,1", "2,2"]', /no area/],
    ['within_polygon ["0,0", "1,1", "1,0", "0,1"]', /crosses itself/],
    ['within_polygon ["80,0", "80,120", "80,-120"]', /around the globe/],
  ] as const) {
    assert.match(errorsOf(`home ${query}`, MEMORY, schema)[0]?.message, reason);
  }
});

test('so is a field or a version on which it would not be exact', () => {
  for (const home of [{ type: 'geo_shape' }, { type: 'geo_point', index: false }]) {
    const [error] = errorsOf(AT_THE_POINT[0], MEMORY, schemaFromMapping({ properties: { home } }));
    assert.is(error.code, 'unsupported-by-field');
  }
  const [error] = errorsOf('home within_distance { point: "89,0", distance: "200km" }', es2());
  assert.is(error.code, 'unsupported-by-target');
  assert.match(error.message, 'of a pole');
});

test.run();
