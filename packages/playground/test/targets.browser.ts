import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { launchBrowser, withPage } from '../../../test/support/browser.js';
import { folderWith, serve } from '../../../test/support/command.js';

const cwd = folderWith({
  'plugin.mjs': `export default { name: 'own', targets: { outline: ({ index }) => ({
    name: 'outline', emit: ({ kind }) => kind + ' <b>on</b> ' + index }) } };`,
});

test("the playground offers each target, a plugin's too", async () => {
  const browser = await launchBrowser();
  const service = await serve(['--plugin', 'plugin.mjs'], { cwd });
  try {
    await withPage(
      browser,
      `${service.url}/playground/#view=compiler`,
      async ({ page, shows, enter, requests }) => {
        const target = page.getByRole('combobox', { name: 'Target' });
        const names = await target.locator('option').allInnerTexts();
        assert.equal(names, ['es7', 'es2', 'es2-legacy', 'esql', 'erasearch', 'outline']);
        await enter('Query', 'visit { site = "north" }');
        await target.selectOption('erasearch');
        await shows('#output-erasearch', 'Refused');

        await target.selectOption('esql');
        await enter('Index', '');
        await shows('#output-esql', 'names its index');
        await enter('Index', 'people');
        await shows(
          '#output-esql pre',
          'FROM people METADATA _id | WHERE KQL("""visit:{site:"north"}""")',
        );
        await page.reload();
        await shows('#output-esql pre', 'FROM people');
        assert.not.match(requests.join(), 'north');

        await target.selectOption('outline');
        await shows('#output-outline pre', 'nested <b>on</b> people');
        await shows('#output-es7', 'nested');
      },
    );
  } finally {
    await Promise.all([browser.close(), service.stop()]);
  }
});

test.run();
