import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tenantGuard } from '../../../examples/tenant-guard.js';
import { launchBrowser, withPage } from '../../../test/support/browser.js';
import { ALL_ROUTES, onExample, withService } from '../../server/test/service.js';
import { cellsOf, completions, downloaded, settled } from './page.js';

const browser = await launchBrowser();
test.after(() => browser.close());

function open(work) {
  const evaluator = onExample([tenantGuard('north', ['secretcode', 'visit.secretnote'])]);
  const playground = { folder: join(import.meta.dirname, '../dist') };
  return withService({ evaluator, routes: ALL_ROUTES, playground }, ({ url }) =>
    withPage(browser, `${url}/playground/`, work),
  );
}

test('every report shows on a backend that has no mapping', () =>
  open(async ({ page, shows, enter }) => {
    await shows('#live-count', /^40 records/);
    await enter('Query', 'sex = "M" and visit { day > "2021-06" }');
    await shows('#live-count', /^4 records of 40/);
    await settled(page);
    assert.equal(await page.locator('#funnel .remaining').allInnerTexts(), ['40', '13', '4']);
    await page.getByLabel('Chart 1 by', { exact: true }).selectOption('town');
    await shows('.breakdown:first-child', 'Ayr');
    assert.equal(await cellsOf(page, '.breakdown:first-child tbody tr'), [['Ayr', '4']]);
    assert.is((await downloaded(page, 'Download CSV')).trim().split('\n').length, 5);
    await page.locator('#members tbody button').first().click();
    await shows('#timeline tr.matched', '2022');
  }));

test("completion and the compiler's views know its fields and rows", () =>
  open(async ({ page, shows, enter }) => {
    await shows('#catalog', 'weight');
    await enter('Query', 'visit { da');
    await page.keyboard.press('Control+Space');
    assert.equal(await completions(page), ['day']);
    await enter('Query', 'town = "B');
    await page.keyboard.press('Control+Space');
    assert.equal(await completions(page), ['"Bath"']);

    // Without the type of the field, the bound would be taken for a date.
    await enter('Query', 'town > "B" and visit { day > "2021-06" }');
    await page.getByRole('button', { name: 'Compiler' }).click();
    await shows('#output-es7', /"range"[^]*"nested"/);
    await shows('#status', 'Valid');
    await shows('#mapping-note', 'none');
  }));

test.run();
