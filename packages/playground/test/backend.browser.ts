import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { launchBrowser, withPage } from '../../../test/support/browser.js';
import { serve } from '../../../test/support/command.js';
import { ON_BACKEND, projectWithBackend } from '../../../test/support/example-backend.js';
import { cellsOf, settled } from './page.js';

test("the workbench runs on a plugin's backend", async () => {
  const cwd = projectWithBackend({
    'people.csv': 'id,sex,score\na,F,1\nb,F,7\nc,M,9\nd,F,8\n',
  });
  const flags = [...ON_BACKEND.slice(0, 4), '--records', 'people.csv'];
  const browser = await launchBrowser();
  const service = await serve([...flags, '--routes', 'breakdown,values,export,members'], { cwd });
  try {
    await withPage(browser, `${service.url}/playground/`, async ({ page, shows, enter }) => {
      await shows('#catalog', 'score');
      await enter('Query', 'sex = "F" and score > 5');
      await shows('#live-count', /^2 records of 4/);
      await settled(page);
      assert.equal(await page.locator('#funnel .remaining').allInnerTexts(), ['4', '3', '2']);
      assert.equal(await cellsOf(page, '.breakdown:first-child tbody tr'), [['F', '2']]);
      assert.is(await page.locator('#members tbody tr').count(), 2);
    });
  } finally {
    await Promise.all([browser.close(), service.stop()]);
  }
});

test.run();
