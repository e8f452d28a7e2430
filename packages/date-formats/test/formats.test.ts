import { dateReader, holdsOnlyDays, readDate, writeDate } from '@harvestql/date-formats';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { NAMED_FORMATS } from './samples.js';

function iso(format, value, mustFit?) {
  const instant = dateReader(format, mustFit)(value);
  return instant === undefined ? undefined : new Date(instant).toISOString();
}

test('every named format reads what it writes', () => {
  const instant = Date.parse('2003-04-05T06:07:08Z');
  for (const format of NAMED_FORMATS) {
    const { text, secondsShort } = writeDate(instant, format);
    assert.is(dateReader(format, true)(text) + 1000 * secondsShort, instant, format);
  }
});

test('offsets, names of months and fractions are read', () => {
  assert.is(iso('basic_date_time', '20030405T060708.1+0230'), '2003-04-05T03:37:08.100Z');
  assert.is(iso('dd MMM yyyy', '05 Sep 2003'), '2003-09-05T00:00:00.000Z');
  assert.is(iso('epoch_second', 1.005), '1970-01-01T00:00:01.005Z');
  assert.is(readDate('20030405T060708.123456Z', 'basic_date_time').finerDigits, '456');
  assert.is(readDate('1.123456', 'epoch_second').finerDigits, '456');
});

test('a later format reads what an earlier one cannot', () => {
  assert.is(iso('dd/MM/yyyy||MM/dd/yyyy', '04/25/2003'), '2003-04-25T00:00:00.000Z');
  assert.is(iso('strict_date||strict_year', '2003'), '2003-01-01T00:00:00.000Z');
});

test('an ISO format takes any ISO date, unless the date must fit', () => {
  assert.is(iso('strict_date', '2003-04-05T06:07:08Z'), '2003-04-05T06:07:08.000Z');
  assert.is(iso('strict_date', '2003-04-05T06:07:08Z', true), undefined);
});

test('a value on which engines differ is not read', () => {
  assert.is(iso('yyyy-MM-dd||yyyy-d-M', '2003-4-5'), undefined);
  assert.is(iso('date_optional_time||epoch_millis', '20030405'), undefined);
  assert.is(iso('basic_date||epoch_millis', '2003045'), undefined);
  assert.is(iso('epoch_second', '-10.5'), undefined);
  assert.is(iso(undefined, 1998), undefined);
});

test('a format on which engines differ has no reader', () => {
  for (const format of ['yyyy-dd', 'yyyy HH', 'YYYY-MM-dd', 'd MMMM yyyy', 'yy-MM', 'week_date']) {
    assert.is(dateReader(format), undefined, format);
  }
});

test('a field holds days if none of its formats has a time', () => {
  const days = [
    'strict_date',
    'basicWeekDate',
    'ordinal_date',
    '8uuuu-MM',
    "dd 'at' MMMM yy||year",
  ];
  const instants = ['date_optional_time', 'date||epoch_millis', 'week_date_time', 'yyyy-MM-ddZ'];
  assert.equal([...days, ...instants].filter(holdsOnlyDays), days);
});

test.run();
