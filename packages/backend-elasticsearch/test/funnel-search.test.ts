import { createReports } from '@harvestql/reports';
import { createCompiler, es7, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { rejection, times } from '../../../test/support/compilers.js';
import { mapping, optionsWith } from './world.js';

/** The search that a funnel of so many steps sends. */
async function searchOf(length) {
  const schema = schemaFromMapping(mapping);
  const compiler = createCompiler({ ...optionsWith(), schema, target: es7() });
  const reports = createReports(async (): Promise<any> => ({
    compiler,
    select: (query) => ({ search: query.emit(query.condition).output, warn() {} }),
    engine: {
      search: (body) => Promise.reject(JSON.parse(JSON.stringify({ body }))),
      isRefusal: () => false,
    },
  }));
  const terms = times(length, (at) => `visit { site = "site ${at}" }`);
  return (await rejection(reports.funnel(terms.join(' and ')))).body;
}

test('the search of a short funnel has each term once', async () => {
  const sites = JSON.stringify(await searchOf(8)).match(/site \d/g);
  assert.equal(
    sites,
    times(8, (at) => `site ${at}`),
  );
});

test('that of the longest has fewer than 10,000 buckets', async () => {
  const bucketsIn = ({ aggs = {} }): number =>
    Object.values<any>(aggs).reduce(
      (sum, each) => sum + (each.filters ? 2 : 1) * (1 + bucketsIn(each)),
      0,
    );
  const buckets = bucketsIn(await searchOf(200));
  assert.ok(buckets > 200 && buckets < 10_000, `${buckets}`);
});

test.run();
