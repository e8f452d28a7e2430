import { dateReader, writeDate } from '@harvestql/date-formats';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { call, engines } from '../../../test/support/engines.js';
import { NAMED_FORMATS, OTHER_FORMATS, VALUES } from './samples.js';

const FORMATS = [...NAMED_FORMATS, ...OTHER_FORMATS];
const INSTANT = Date.parse('2003-04-05T06:07:08Z');

/** For each format that the engine knows, the instant that it indexes for each value, if any. */
async function indexedInstants(name, url, values) {
  const index = `/harvestql-test-${crypto.randomUUID()}`;
  const type = /^es[256]$/.test(name) ? '/doc' : '';
  await call(url, 'PUT', index, { settings: { number_of_shards: 1, number_of_replicas: 0 } });
  try {
    await call(url, 'GET', `/_cluster/health${index}?wait_for_status=yellow`);
    const known = [];
    for (const [at, format] of FORMATS.entries()) {
      const field = `f${at}`;
      const properties = { [field]: { type: 'date', format, ignore_malformed: true } };
      const isKnown = await call(url, 'PUT', `${index}/_mapping${type}`, { properties }).then(
        () => true,
        () => false,
      );
      if (isKnown) known.push({ field, format });
    }
    const lines = values.flatMap((value, id) => [
      { index: { _id: String(id) } },
      Object.fromEntries(known.map(({ field }) => [field, value])),
    ]);
    await fetch(`${url}${index}${type}/_bulk?refresh=true`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: lines.map((line) => `${JSON.stringify(line)}\n`).join(''),
    });
    const sort = known.map(({ field }) => field);
    const { hits } = (await call(url, 'POST', `${index}/_search`, { size: 1000, sort })).hits;
    assert.is(hits.length, values.length);
    // A record without the field sorts as the largest long.
    const instantOf = (sorted) => (sorted > 9e18 ? undefined : sorted);
    return known.map(({ format }, at) => ({
      format,
      instants: new Map(hits.map((hit) => [values[hit._id], instantOf(hit.sort[at])])),
    }));
  } finally {
    await call(url, 'DELETE', index);
  }
}

for (const { name, url } of engines) {
  test(`${name}: a date is read and written as the engine has it, or not at all`, async () => {
    const written = FORMATS.flatMap((format) => writeDate(INSTANT, format)?.text ?? []);
    const found = await indexedInstants(name, url, [...new Set([...VALUES, ...written])]);
    const faults = [];
    for (const { format, instants } of found) {
      const read = dateReader(format);
      const readIfItFits = dateReader(format, true);
      let agreed = 0;
      for (const [value, indexed] of instants) {
        const instant = read(value);
        // Up to version 6, a count of seconds loses its fraction.
        const isCut = format === 'epoch_second' && value === '1.005' && indexed === 1000;
        if (instant === undefined || isCut) continue;
        if (instant === indexed) agreed++;
        else if (indexed !== undefined) faults.push(`${format} reads ${value} otherwise`);
        else if (readIfItFits(value) !== undefined && !dependsOnVersion(format, value)) {
          faults.push(`${format} does not take ${value}`);
        }
      }
      if (agreed === 0) faults.push(`${format} read nothing`);
      const date = writeDate(INSTANT, format);
      if (date && instants.get(date.text) !== INSTANT - 1000 * date.secondsShort) {
        faults.push(`${format} is not written ${date.text}`);
      }
    }
    assert.equal(faults, []);
    const known = found.map(({ format }) => format);
    const unknown = NAMED_FORMATS.filter((format) => !known.includes(format));
    assert.equal(
      unknown.filter((format) => !format.endsWith('_nanos')),
      [],
    );
  });
}

/** Some versions refuse a count that is negative, has a fraction, or has over ten digits of seconds. */
function dependsOnVersion(format, value) {
  if (format === 'epoch_second' && String(value).length > 10) return true;
  return format.includes('epoch') && /^-\d+$|^\d+\.\d+$/.test(String(value));
}

test.run();
