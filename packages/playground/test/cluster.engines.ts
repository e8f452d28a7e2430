import { conformance } from '@harvestql/testing';
import { memory, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { launchBrowser, withPage } from '../../../test/support/browser.js';
import { serve } from '../../../test/support/command.js';
import { compilerWith, outputOf, selectedBy } from '../../../test/support/compilers.js';
import { engines, withIndex } from '../../../test/support/engines.js';
import { downloaded, settled } from './page.js';

const { url } = engines.at(-1)!;

test("the playground uses the cluster's mapping and shows the live count, given the token", () =>
  withIndex(url, conformance.mapping, conformance.records, async ({ name }) => {
    const browser = await launchBrowser();
    const service = await serve(['--url', url, '--index', name], {
      env: { HARVESTQL_TOKEN: 'test' },
    });
    try {
      await withPage(browser, `${service.url}/playground/`, async ({ page, shows, enter }) => {
        await page.getByLabel('Bearer token').fill('test');
        await page.keyboard.press('Enter');
        await enter('Query', 'race = "white"');
        await shows('#live-count', /^14 records/);
        await enter('Query', 'rase = "white"');
        await shows('#diagnostics', 'Did you mean "race"?');
      });
    } finally {
      await Promise.all([browser.close(), service.stop()]);
    }
  }));

test('the workbench reports on a rechecked cohort of a cluster', () => {
  const { mapping, records } = conformance.cohorts;
  const query = 'first condition by start as dx {} having drug { start >= dx.start }';
  const compiler = compilerWith({ schema: schemaFromMapping(mapping), target: memory() });
  const ids = selectedBy(outputOf(compiler, query), records);
  return withIndex(url, mapping, records, async ({ name }) => {
    const browser = await launchBrowser();
    const routes = ['--routes', 'breakdown,values,export,members'];
    const service = await serve(['--url', url, '--index', name, ...routes]);
    try {
      await withPage(browser, `${service.url}/playground/`, async ({ page, shows, enter }) => {
        await enter('Query', query);
        await shows('#funnel', 'dx.start');
        await shows('#live-count', new RegExp(`^${ids.length} records of ${records.length}`));
        await settled(page);
        assert.is(await page.locator('.breakdown .chart svg').count(), 2);
        const lines = (await downloaded(page, 'Download NDJSON')).trim().split('\n');
        assert.equal(lines.map((line) => JSON.parse(line).id).sort(), ids.toSorted());
        await page.locator('#members tbody button').first().click();
        await shows('#timeline tr.matched', 'drug');
      });
    } finally {
      await Promise.all([browser.close(), service.stop()]);
    }
  });
});

test.run();
