import { conformance } from '@harvestql/testing';
import { test } from 'uvu';
import { launchBrowser, withPage } from '../../../test/support/browser.js';
import { serve } from '../../../test/support/command.js';
import { engines, withIndex } from '../../../test/support/engines.js';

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

test.run();
