import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { launchBrowser, withPage } from '../../../test/support/browser.js';
import { folderWith, serve } from '../../../test/support/command.js';
import { assertAccessible, cellsOf, completions, downloaded, queryText, settled } from './page.js';

const people = Array.from({ length: 40 }, (_, at) => ({
  id: `p${at}`,
  sex: at % 4 === 0 ? 'M' : 'F',
  clinic: at < 30 ? 'north' : 'south',
  site: at < 2 ? 'rare' : at < 10 ? 'other' : at < 32 ? 'usual' : 'abroad',
  score: at,
  ssn: `secret-${at}`,
  lab: [{ code: 'a1c', day: '2020-01-01', value: at }],
}));
// What only a service has: an operator, and a guard that keeps to one clinic and hides a field.
const PLUGIN = `export default {
  name: 'own',
  operators: [
    { name: 'huge', summary: 'Is above 20', lower: ({ field }) => ({ kind: 'range', field, bounds: { gt: 20 } }) },
  ],
  services: {
    fieldResolver: (base) => ({
      resolve(concept, id) {
        const field = base.resolve(concept, id);
        const problem = { code: 'denied-field', message: 'You may not search that.' };
        return field?.path.startsWith('ssn') ? { ...field, problem } : field;
      },
      paths: () => [...base.paths()].filter((path) => !path.startsWith('ssn')),
    }),
  },
  handles: ['cohorts', 'other-fields'],
  setup(hooks) {
    hooks.lower.tap('clinic', (condition, { field }) => ({
      kind: 'and',
      terms: [{ kind: 'terms', field: field('clinic'), values: ['north'] }, condition],
    }));
  },
};`;
const cwd = folderWith({
  'people.ndjson': people.map((person) => JSON.stringify(person)).join('\n'),
  'library/women.hql': 'sex = "F"',
  'own.mjs': PLUGIN,
});
const browser = await launchBrowser();
test.after(() => browser.close());

const ALL_ROUTES = ['--routes', 'breakdown,values,export,members'];

async function open(flags, work, env?) {
  const args = ['--records', 'people.ndjson', '--library', 'library', '--plugin', 'own.mjs'];
  const service = await serve([...args, ...flags], { cwd, env });
  try {
    await withPage(browser, `${service.url}/playground/`, work);
  } finally {
    await service.stop();
  }
}

test("it has the service's plugins, guard and library, given the token", () =>
  open(
    ALL_ROUTES,
    async ({ page, shows, enter }) => {
      const replies = [];
      page.on('response', (response) => replies.push(response.text().catch(() => '')));
      await page.getByLabel('Bearer token').fill('test');
      await page.keyboard.press('Enter');
      await shows('#catalog', '$women');
      await enter('Query', '$women and lab { value huge }');
      await shows('#live-count', /^7 records of 30/);
      await settled(page);
      assert.equal(await page.locator('#funnel .remaining').allInnerTexts(), ['30', '22', '7']);
      assert.equal(await cellsOf(page, '.breakdown:first-child tbody tr'), [['F', '7']]);
      assert.is((await downloaded(page, 'Download CSV')).trim().split('\n').length, 8);
      await page.locator('#members tbody button').first().click();
      await shows('#timeline tr.matched', 'a1c');
      await page.keyboard.press('Escape');
      await page.getByRole('button', { name: 'JSON', exact: true }).click();
      await shows('#query', '"huge"');

      await enter('Query', 'site = "');
      await page.keyboard.press('Control+Space');
      assert.equal(await completions(page), ['"usual"', '"other"', '"rare"']);
      await enter('Query', '$women');
      await page.getByRole('button', { name: 'Compiler' }).click();
      await shows('#output-es7', '"sex"');
      await shows('#status', 'Valid');
      assert.not.match((await Promise.all(replies)).join(), /ssn|secret|abroad/);
    },
    { HARVESTQL_TOKEN: 'test' },
  ));

test('it says how to switch on the routes that are off, and asks none of them', () =>
  open([], async ({ page, shows, enter, requests }) => {
    await shows('#live-count', /^30 records/);
    assert.is(await queryText(page), 'sex defined');
    await shows('#breakdowns', '--routes breakdown');
    await shows('#members', '--routes members');
    await shows('#download-note', '--routes export');
    await shows('#catalog', '--routes values');
    assert.ok(await page.getByRole('button', { name: 'Download CSV' }).isDisabled());
    await assertAccessible(page);
    await enter('Query', 'site = "usuel"');
    await shows('#hints', '"usuel"');
    assert.not.match(await page.locator('#hints').innerText(), 'usual');
    assert.not.match(requests.join(), /\/(?:breakdown|members|values|export)/);
  }));

test('a hidden count is never shown as a number', () =>
  open(['--routes', 'breakdown', '--min-count', '5'], async ({ page, shows, enter }) => {
    await page.getByLabel('Chart 2 by', { exact: true }).selectOption('site');
    await shows('.breakdown .note', 'groups that the service hides');
    await shows('#members', '--min-count');
    await enter('Query', 'site = "rare"');
    await shows('#live-count', /^Fewer than 5 records/);
    await settled(page);
    const [step] = await cellsOf(page, '#funnel .step');
    assert.equal(step.slice(1, 4), ['hidden', 'hidden', 'hidden']);
    await shows('.breakdown', 'hides these groups');
  }));

test('it waits its turn when the service is busy, and shows a failure as one', () =>
  open(ALL_ROUTES, async ({ page, shows, enter }) => {
    await shows('#members', 'Show more');
    const json = { error: 'too-many-runs', message: 'Too many runs.', retry: true };
    const busy = (route) => route.fulfill({ status: 429, headers: { 'retry-after': '1' }, json });
    await page.route('**/funnel', busy, { times: 1 });
    await enter('Query', 'score < 3');
    await shows('#busy', 'busy');
    await shows('#funnel', 'score < 3');
    assert.is(await page.locator('#busy').textContent(), '');

    await page.route('**/funnel', busy, { times: 4 });
    await enter('Query', 'score < 4');
    await shows('#funnel', 'Too many runs.');
    await page.getByRole('button', { name: 'Try again' }).click();
    await shows('#funnel', 'score < 4');
  }));

test.run();
