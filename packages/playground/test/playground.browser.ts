import { readFileSync } from 'node:fs';
import { schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { createServer } from 'vite';
import { launchBrowser, withPage } from '../../../test/support/browser.js';
import { serve } from '../../../test/support/command.js';
import { compilerWith, outputOf } from '../../../test/support/compilers.js';

const browser = await launchBrowser();
const service = await serve();
const open = (work, options?) =>
  withPage(browser, `${service.url}/playground#view=compiler`, work, options);
test.after(() => Promise.all([browser.close(), service.stop()]));

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
const queryText = (page) => page.locator('#query .cm-content').innerText();

test('it opens on a working example, and copies the output', () =>
  open(async ({ page, shows }) => {
    await shows('#status', 'Valid');
    await shows('#output-es2', 'constant_score');
    await page.getByRole('button', { name: 'Copy the es7 output' }).click();
    await shows('#output-es7', 'Copied');
    const compiler = compilerWith({
      schema: schemaFromMapping(readFileSync('examples/mapping.json')),
    });
    const expected = outputOf(compiler, await queryText(page));
    assert.equal(JSON.parse(await clipboard(page)), expected);
    assert.equal(JSON.parse(await page.locator('#output-es7 pre').innerText()), expected);
  }));

test('each example selects the sample records that it should', () =>
  open(async ({ page, shows }) => {
    await page.getByRole('tab', { name: 'Records' }).click();
    const expected = [
      ['1', '5'],
      ['5'],
      ['1', '2', '5', '6'],
      ['1', '2', '5'],
      ['1', '3', '5'],
      ['1', '3'],
    ];
    for (const [index, ids] of expected.entries()) {
      await page.selectOption('#example', { label: 'Three mistakes' });
      await shows('#status', '3 errors');
      await page.selectOption('#example', { index: index + 1 });
      await shows('#records', `${ids.length} of 7`);
      const selected = await page.locator('#records .selected strong').allInnerTexts();
      assert.equal(
        selected.map((text) => text.split(' ')[0]),
        ids,
      );
    }
  }));

test('errors are underlined where they stand, with their hints', () =>
  open(async ({ page, shows, enter }) => {
    await enter('Query', 'sex = "F"\nand wieght > 70');
    await shows('#diagnostics', 'Did you mean "weight"?');
    assert.is(await page.locator('#query .cm-lintRange-error').innerText(), 'wieght');
    await page.locator('#query .cm-lintRange-error').hover();
    await shows('.cm-tooltip-lint', 'Did you mean');
    await page.locator('#diagnostics button').click();
    await page.keyboard.insertText('weight');
    await shows('#status', 'Valid');
  }));

test('the syntax switches both ways', () =>
  open(async ({ page, shows }) => {
    const before = (await queryText(page)).replaceAll('\n', ' ');
    await page.getByRole('button', { name: 'JSON' }).click();
    await shows('#as-json[aria-pressed=true]', 'JSON');
    await shows('#query', '"type": "query"');
    await page.getByRole('button', { name: 'One line' }).click();
    assert.is(await queryText(page), before);
  }));

test('operators, concepts and fields complete, in both syntaxes', () =>
  open(async ({ page, shows, enter }) => {
    const concept = '{"type": "query", "term": {"type": "concept", "concept": "';
    const completions = [
      ['sex = "F" and wei', 'weight'],
      ['visit { site = "a", rea', 'reason'],
      ['note phr', 'phrase'],
      ['every audiogram.puretone.p', 'audiogram.puretone.pta'],
      [`${concept}vis`, 'visit'],
      [`${concept}visit", "params": [{"id": "rea`, 'reason'],
      [`${concept}visit", "params": [{"operator": "subs`, 'subset'],
    ];
    for (const [typed, label] of completions) {
      await enter('Query', typed);
      await page.keyboard.press('Control+Space');
      await shows(
        '.cm-tooltip-autocomplete [aria-selected] .cm-completionLabel',
        new RegExp(`^${label}$`),
      );
      await page.keyboard.press('Escape');
    }
  }));

test('plugins switch off, and a pasted mapping is used', () =>
  open(async ({ page, shows, enter }) => {
    await page.getByRole('checkbox', { name: 'text', exact: true }).uncheck();
    await shows('#diagnostics', 'Unknown operator "match"');
    await page.getByText('Mapping', { exact: false }).first().click();
    await enter('Mapping', '{"t": {"type": "text", "fields": {"raw": {"type": "keyword"}}}}');
    await enter('Query', 't = "a"');
    await shows('#output-es7', '"t.raw"');
    await enter('Mapping', '{"t": ');
    await shows('#setup-error', 'The mapping cannot be read');
  }));

test('a link carries the query to no server, and its text is never markup', () =>
  open(async ({ page, shows, enter, requests }) => {
    const markup = '<img src=x onerror=alert(1)>&amp;';
    await enter('Query', `sex = "${markup}"`);
    await page.getByRole('button', { name: 'Copy link' }).click();
    await shows('#share', 'Copied');
    await withPage(browser, await clipboard(page), async (other) => {
      for (const tab of ['English', 'Stages', 'Output']) {
        await other.page.getByRole('tab', { name: tab }).click();
        await other.shows(`#${tab.toLowerCase()}`, markup);
      }
      await other.enter('Query', `\`${markup}\` = 1`);
      await other.shows('#diagnostics', markup);
      assert.is(await other.page.locator('img[src=x]').count(), 0);
      assert.not.match([...requests, ...other.requests].join(), 'onerror');
    });
  }));

test('the keyboard passes through the editor, and moves between the tabs', () =>
  open(async ({ page, shows }) => {
    const focused = () => page.evaluate(() => document.activeElement!.id);
    for (let presses = 0; (await focused()) !== 'output-tab'; presses++) {
      assert.ok(presses < 25, 'the tabs were not reached');
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press('ArrowRight');
    await shows('#english', 'some row of audiogram.puretone.pta');
    await page.keyboard.press('End');
    assert.is(await focused(), 'records-tab');
  }));

test('it fits a phone, and follows the dark setting', () =>
  open(
    async ({ page }) => {
      const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      for (const tab of await page.getByRole('tab').all()) {
        await tab.click();
        assert.is(await page.evaluate(() => document.documentElement.scrollWidth), 360);
      }
      assert.is(await background(), 'rgb(16, 22, 20)');
      await page.getByRole('button', { name: 'Dark' }).click();
      assert.is(await background(), 'rgb(243, 245, 244)');
    },
    { viewport: { width: 360, height: 740 }, colorScheme: 'dark' },
  ));

test('the development server runs it too', async () => {
  const vite = await createServer({
    root: 'packages/playground',
    server: { port: 0 },
    logLevel: 'error',
  });
  try {
    await vite.listen();
    await withPage(browser, `${vite.resolvedUrls!.local[0]}#view=compiler`, async ({ shows }) => {
      await shows('#output-es7', 'must_not');
      await shows('#live-count', /^2 records/);
    });
  } finally {
    await vite.close();
  }
});

test.run();
