import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as assert from 'uvu/assert';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export const queryText = (page) => page.locator('#query .cm-content').innerText();

/** Waits until the count and every report are those of the query in the editor. */
export const settled = (page) =>
  page.waitForFunction(() => !document.querySelector('main [aria-busy=true]'));

export const cellsOf = (page, rows) =>
  page.$$eval(rows, (found) => found.map((row) => [...row.cells].map((cell) => cell.textContent)));

export async function downloaded(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: button }).click(),
  ]);
  return readFileSync(await download.path(), 'utf8');
}

export async function completions(page) {
  await page.locator('.cm-tooltip-autocomplete li[aria-selected]').waitFor();
  return page.locator('.cm-tooltip-autocomplete .cm-completionLabel').allInnerTexts();
}

export async function assertAccessible(page) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate('axe.run()');
  assert.equal(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
    [],
  );
}
