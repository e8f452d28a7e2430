import { readFileSync } from 'node:fs';
import { conformance } from '@harvestql/testing';
import { memory, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { syntheticPatients } from '../../examples/synthetic-patients.js';
import { compilerWith, outputOf } from '../support/compilers.js';

const schema = schemaFromMapping(conformance.cohorts.mapping);
const compiler = compilerWith({ schema, target: memory() });
const [reference, patternSection] = readFileSync('docs/cohorts.md', 'utf8').split(/^## Patterns$/m);
const queriesOf = (text) => [...text.matchAll(/^#+ (.+)\n(?:(?!#).*\n)*?```hql\n([^]*?)^```$/gm)];

const rows = (code, ...starts) => starts.map((start) => ({ code, start }));
const labs = (code, ...pairs) => pairs.map(([time, value]) => ({ code, time, value }));
const stay = (start, end, kind = 'inpatient') => ({ kind, start, end });

/** For each pattern, a record that is just in, and then some that are just out. */
const EDGES = {
  'Two results on different days': [
    { lab: labs('a1c', ['2020-01-01T23:00Z', 6.5], ['2020-01-02T01:00Z', 7]) },
    { lab: labs('a1c', ['2020-01-01T08:00Z', 7], ['2020-01-01T20:00Z', 8], ['2020-02-01', 6.4]) },
  ],
  'A drug soon after the first diagnosis': [
    { condition: rows('E11', '2020-01-01'), drug: rows('metformin', '2020-03-31') },
    { condition: rows('E11', '2020-01-01'), drug: rows('metformin', '2020-04-01', '2019-12-31') },
    { condition: rows('E11', '2020-01-01', '2019-01-01'), drug: rows('metformin', '2020-01-01') },
  ],
  'Age at an event': [
    { dob: '1980-05-02', condition: rows('E11', '2020-05-01') },
    { dob: '1980-05-01', condition: rows('E11', '2020-05-01') },
    { condition: rows('E11', '2020-05-01') },
  ],
  'The latest result': [
    { lab: labs('a1c', ['2021-01-01', 9.1], ['2020-01-01', 6]) },
    { lab: labs('a1c', ['2021-01-01', 9], ['2020-01-01', 12]) },
  ],
  'New users, after a washout': [
    { drug: [...rows('metformin', '2020-06-01'), ...rows('insulin', '2019-05-31', '2020-06-01')] },
    { drug: [...rows('metformin', '2020-06-01', '2023-01-01'), ...rows('insulin', '2019-06-01')] },
  ],
  'A diagnosis that is confirmed': [
    { condition: rows('I10', '2020-01-01', '2020-01-31') },
    { condition: rows('I10', '2020-01-01', '2020-01-30') },
    { condition: rows('I10', '2021-01-01', '2022-01-02') },
  ],
  'In the same visit': [
    { condition: [{ code: 'J45', visit: 'a' }], visit: [{ id: 'a', kind: 'emergency' }] },
    {
      condition: [{ code: 'J45', visit: 'a' }],
      visit: [{ id: 'a' }, { id: 'b', kind: 'emergency' }],
    },
  ],
  'A rise within 48 hours': [
    { lab: labs('creatinine', ['2020-01-01T06:00Z', 1.1], ['2020-01-03T06:00Z', 1.4]) },
    { lab: labs('creatinine', ['2020-01-01T06:00Z', 1.1], ['2020-01-03T06:01Z', 1.4]) },
    { lab: labs('creatinine', ['2020-01-01T06:00Z', 1.4], ['2020-01-02T06:00Z', 1.1]) },
  ],
  'Readmission within 30 days': [
    { visit: [stay('2019-12-20', '2020-01-01'), stay('2020-01-31', '2020-02-02')] },
    { visit: [stay('2019-12-20', '2020-01-01'), stay('2020-02-01', '2020-02-02')] },
    { visit: [stay('2020-01-01', '2020-01-01'), stay('2020-01-05', '2020-01-05', 'emergency')] },
  ],
  'Entry by the earliest of several events': [
    { condition: rows('E11', '2021-01-01'), drug: rows('insulin', '2020-01-01') },
    { condition: rows('E11', '2021-01-01'), drug: rows('insulin', '2019-12-31') },
  ],
};

const patients = [...syntheticPatients(2000)];
const patterns = queriesOf(patternSection);

test('each pattern of the page has its edges here', () => {
  assert.equal(
    patterns.map(([, title]) => title),
    Object.keys(EDGES),
  );
});

for (const [, title, query] of patterns) {
  test(title, () => {
    const selects = outputOf(compiler, query);
    assert.equal(
      EDGES[title].map((record) => selects(record)),
      EDGES[title].map((_record, index) => index === 0),
    );
    assert.ok(
      patients.some((patient) => selects(patient)),
      'no synthetic patient is in',
    );
  });
}

test('the opening example of the reference selects some synthetic patients, and not most', () => {
  const selects = outputOf(compiler, queriesOf(reference)[0][2]);
  const { length } = patients.filter((patient) => selects(patient));
  assert.ok(length > 0 && length < 200, String(length));
});

test.run();
