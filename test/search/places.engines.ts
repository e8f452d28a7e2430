import { schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { engines, withIndex } from '../support/engines.js';
import { modern, placeMapping, version2 } from './random-places.js';
import { AT_THE_POINT, SPELLINGS } from './spellings.js';
import { asRecords, assertAgreement, engineOf, errorsOf, onEngine } from './support.js';

const ENDS = [
  'home within_box {north: 90, south: -90, west: -180, east: 180}',
  'home within_box {north: 10, south: -10, west: 170, east: -170}',
  'home within_box {north: 10, south: -10, west: 170, east: 180}',
  'home within_box {north: 10, south: -10, west: -180, east: -170}',
  'home within_box {north: -80, south: -90, west: -10, east: 10}',
  'home within_box {top_left: "s3y", bottom_right: "s3y"}',
  'home within_distance {point: "s3y", distance: "1m"}',
  'home within_distance {point: "0,180", distance: "1km"}',
  'home within_distance {point: "0,-180", distance: "1km"}',
  'home within_polygon ["-5,170", "-5,-170", "5,-170", "5,170"]',
  'home within_polygon ["80,-180", "80,180", "90,180", "90,-180"]',
  'home within_polygon ["-60,-170", "-60,0", "-60,170", "60,170", "60,0", "60,-170"]',
];
const endPoints = [
  '0,180',
  '0,-180',
  '0,179',
  '0,-179',
  '-90,0',
  '89.9,7',
  '85,-179',
  's3y',
  '0,0',
];

for (const { name, url } of engines) {
  test(`areas select what memory does, up to their edges, on ${name}`, () => {
    const { records: all, cases } = name === 'es2' ? version2 : modern;
    // Version 2 loses a point at the North Pole itself.
    const isLost = ({ _source }) => name === 'es2' && /[":,]90[,\]]/.test(JSON.stringify(_source));
    const records = all.some(isLost) ? all.filter((record) => !isLost(record)) : all;
    return withIndex(url, placeMapping, records, (index) => {
      const isRefused = (query) =>
        name === 'es2' &&
        /^Elasticsearch 2 .*(pole|1,000 km)/.test(errorsOf(query, index.target)[0]?.message);
      const queries = cases.flatMap(({ query, other }) => (isRefused(query) ? [] : [query, other]));
      return assertAgreement(queries, index, records);
    });
  });

  test(`every spelling of a point, and the ends of the map, on ${name}`, () => {
    const spelt = SPELLINGS.filter(([, only]) => only?.includes(name) ?? true).map(
      ([home]) => home,
    );
    const records = asRecords([...spelt, ...endPoints, [], null].map((home) => ({ home })));
    return withIndex(url, placeMapping, records, async (index) => {
      assert.is((await onEngine(AT_THE_POINT[0], index)).length, spelt.length);
      await assertAgreement([AT_THE_POINT[2], ...ENDS], index, records);
    });
  });

  if (!/^(?:es[6-9]|os\d)$/.test(name)) continue;
  test(`the settings of a field are kept or refused, on ${name}`, () => {
    const properties = {
      home: { type: 'geo_point', null_value: '10,20' },
      bare: { type: 'geo_point', doc_values: false },
      stored: { type: 'geo_point', index: false },
      boost: { type: 'geo_point' },
      other: { type: 'alias', path: 'bare' },
    };
    const records = asRecords(
      [null, '10,20', '0,0', undefined].map((point) => ({
        home: point,
        bare: point,
        stored: point,
        boost: point,
      })),
    );
    return withIndex(url, { properties }, records, async (index) => {
      const schema = schemaFromMapping({ properties }, { engine: engineOf(name) });
      const queries = Object.keys(properties)
        .flatMap((id) => AT_THE_POINT.map((query) => query.replace('home', id)))
        .filter((query) => errorsOf(query, index.target, schema).length === 0);
      assert.equal(await onEngine(AT_THE_POINT[0], index), ['0', '1']);
      await assertAgreement(queries, index, records, schema);
    });
  });
}

test.run();
