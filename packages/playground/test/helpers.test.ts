import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withoutGaps } from '../src/cohort/gaps.js';
import { valueInJson, valueInText } from '../src/editor/value-place.js';

test('a value is completed from the field that it is tested against', () => {
  const cases: [string, string?, string?][] = [
    ['sex = ', 'sex', ''],
    ['dob > 1 and not sex != "f', 'sex', '"f'],
    ['lab { value > 1, code not in ["a, b", "c\\"', 'lab.code', '"c\\"'],
    ['lab as l {} having l.code prefix "', 'lab.code', '"'],
    ['visit as v {} having v.step { code = "', 'visit.step.code', '"'],
    ['`first name` = "A', 'first name', '"A'],
    ['sex = "F"'],
    ['note match "a'],
    ['// sex = "'],
    ['"follow u'],
  ];
  for (const [text, path, typed] of cases)
    assert.equal(valueInText(text), path && { path, typed }, text);
  assert.equal(
    valueInJson('{"id": "sex", "value": ["F", "', () => 'sex'),
    { path: 'sex', typed: '"' },
  );
  assert.is(
    valueInJson('{"value": "F", "id": "', () => 'sex'),
    undefined,
  );
});

test('an axis has the empty bands between those with records', () => {
  const period = (period) => ({ kind: 'period', period });
  const cases: [any, any[], any[]][] = [
    [{ kind: 'width', width: 0.1 }, [0.1, 0.4, null], [0.1, 0.2, 0.3, 0.4, null]],
    [{ kind: 'age', width: 10 }, [20, 40], [20, 30, 40]],
    [{ kind: 'width', width: 1 }, [0, 1e6], [0, 1e6]],
    [period('year'), ['2019', '2021'], ['2019', '2020', '2021']],
    [period('quarter'), ['2019-Q4', '2020-Q2'], ['2019-Q4', '2020-Q1', '2020-Q2']],
    [period('month'), ['2019-12', '2020-02'], ['2019-12', '2020-01', '2020-02']],
    [period('week'), ['2024-02-19', '2024-03-04'], ['2024-02-19', '2024-02-26', '2024-03-04']],
    [period('day'), [null], [null]],
  ];
  for (const [grouping, keys, all] of cases) assert.equal(withoutGaps(grouping, keys), all);
});

test.run();
