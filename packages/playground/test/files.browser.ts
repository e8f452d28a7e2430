import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { launchBrowser, withPage } from '../../../test/support/browser.js';
import { folderWith, serve } from '../../../test/support/command.js';
import { cellsOf, completions, downloaded, queryText, settled } from './page.js';

const cwd = folderWith({
  'plugin.mjs': `export default { name: 'own', targets: { outline: () => ({
    name: 'outline', emit: ({ kind }) => kind }) } };`,
});
const browser = await launchBrowser();
const service = await serve(['--plugin', 'plugin.mjs'], { cwd });
test.after(() => Promise.all([browser.close(), service.stop()]));

/** Fails if the page, or its worker, makes any request once it has loaded. */
const open = (work) =>
  withPage(browser, `${service.url}/playground/`, async (tools) => {
    await tools.shows('#live-count', 'records');
    assert.match(tools.requests.join(), /worker.*\.js/);
    const loaded = tools.requests.length;
    await work(tools);
    assert.equal(tools.requests.slice(loaded), []);
  });

/** On the editor, which would otherwise take a file as the query. */
async function drop(page, files) {
  const listed = Object.entries<any>(files).map(([name, content]) => [
    name,
    [...Buffer.from(content)],
  ]);
  const dataTransfer = await page.evaluateHandle((listed) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of listed) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, listed);
  await page.dispatchEvent('#query .cm-content', 'drop', { dataTransfer });
}

test('a dropped folder of tables is joined and reported on, and no request is made', () =>
  open(async ({ page, shows, enter }) => {
    const browserItself = await page.context().newCDPSession(page);
    const data = { items: [], files: [resolve('examples/clinic')], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await browserItself.send('Input.dispatchDragEvent', { type, x: 800, y: 300, data });
    }
    await shows('#file-problem', '“Main table”');
    await page.getByLabel('Main table').selectOption('patients');
    await shows('#file-problem', '“Id field”');
    await enter('Id field', 'patient_id');
    await page.keyboard.press('Tab');
    await shows('#live-count', / of 6 /);
    assert.is(await queryText(page), 'sex defined');

    await enter('Query', 'sex = "F" and labs { test = "a');
    await page.keyboard.press('Control+Space');
    assert.equal(await completions(page), ['"a1c"']);
    await page.keyboard.insertText('1c", value > 9 }');
    await shows('#live-count', /^2 records of 6/);
    await settled(page);
    assert.is((await downloaded(page, 'Download CSV')).trim().split('\n').length, 3);
    await page.locator('#members tbody button').first().click();
    await shows('#timeline tr.matched', 'a1c');
    await page.keyboard.press('Escape');

    await page.getByRole('button', { name: 'Compiler' }).click();
    await shows('#output-es7', 'labs.test');
    await page.getByRole('combobox', { name: 'Target' }).selectOption('outline');
    await shows('#output-outline', 'nothing of your files is sent');
  }));

test('a date that reads two ways is settled in the form', () =>
  open(async ({ page, shows, enter }) => {
    const buffer = Buffer.from('id\tseen\na\t01/02/2003\nb\t02/01/2003\nc\t03/02/2003\n');
    await page.setInputFiles('#file-picker', { name: 'seen.tsv', mimeType: 'text/plain', buffer });
    await shows('#file-problem', '“Date order” day-first');
    await enter('Query', 'seen = 2003-02');
    await page.getByLabel('Date order').selectOption('day-first');
    await shows('#live-count', /^2 records of 3/);
    await page.getByLabel('Date order').selectOption('month-first');
    await shows('#live-count', /^1 record of 3/);

    await drop(page, { 'broken.json': '[{"id": ' });
    await shows('#file-problem', 'broken.json');
    assert.not.ok(await page.locator('#members').isVisible());
  }));

test('names and values of a file stay text, in the page and in a download', () =>
  open(async ({ page, shows, enter }) => {
    const markup = '<img src=x onerror=alert(1)>';
    const records = [
      { id: markup, [markup]: markup, seen: [{ day: '2020-01-01', what: markup }] },
      { id: 'b', [markup]: '=1+1', seen: [{ day: '2021-01-01', what: 'red' }] },
    ];
    const lines = records.map((record) => JSON.stringify(record)).join('\n');
    await drop(page, { [`${markup}.ndjson.gz`]: gzipSync(lines) });
    await shows('#live-count', /^2 records of 2/);
    for (const part of ['#file-names', '#catalog', '#funnel', '#members'])
      await shows(part, markup);
    assert.match(await page.locator('.breakdown .chart').first().textContent(), markup);
    assert.equal((await cellsOf(page, '#members tbody tr'))[0], [markup, markup]);
    assert.match(await downloaded(page, 'Download CSV'), "'=1+1");
    await page.locator('#members tbody button').first().click();
    await shows('#timeline .rows', markup);
    await page.keyboard.press('Escape');
    await enter('Query', `seen { what = "${markup}!" }`);
    await shows('#hints', markup);
    assert.is(await page.locator('img[src=x]').count(), 0);
  }));

test.run();
