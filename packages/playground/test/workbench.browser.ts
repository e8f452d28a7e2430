import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { syntheticPatients } from '../../../examples/synthetic-patients.js';
import { launchBrowser, withPage } from '../../../test/support/browser.js';
import { serve } from '../../../test/support/command.js';
import { assertAccessible, cellsOf, completions, downloaded, queryText, settled } from './page.js';

const browser = await launchBrowser();
const service = await serve();
const open = (work, options?, fragment = '') =>
  withPage(browser, `${service.url}/playground/${fragment}`, work, options);
test.after(() => Promise.all([browser.close(), service.stop()]));

// The first example, by hand.
const patients = [...syntheticPatients(3000)];
const after = (day, days) => new Date(Date.parse(day) + days * 864e5).toISOString().slice(0, 10);
const onset = ({ condition }) => condition.find(({ code }) => code === 'E11')?.start;
const treatments = (one) =>
  one.drug.filter(
    ({ code, start }) =>
      code === 'metformin' && start >= onset(one) && start <= after(onset(one), 90),
  );
const highs = (one) =>
  one.lab.filter(({ code, value, time }) => code === 'a1c' && value > 9 && time >= onset(one));
const STEPS = [
  (one) => onset(one) !== undefined,
  (one) => onset(one) >= `${Number(one.dob.slice(0, 4)) + 40}${one.dob.slice(4)}`,
  (one) => treatments(one).length > 0,
  (one) => highs(one).length > 0,
  (one) => !one.condition.some(({ code }) => code === 'N18'),
];
const remaining = (steps) => patients.filter((one) => STEPS.slice(0, steps).every((is) => is(one)));
const members = remaining(STEPS.length);

test('it opens on a cohort with a window, its count and its funnel', () =>
  open(async ({ page, shows }) => {
    await shows('#live-count', new RegExp(`^${members.length} records of 3,000`));
    const counts = await page.locator('#funnel .remaining').allInnerTexts();
    assert.equal(counts, ['3,000', ...STEPS.map((_, at) => String(remaining(at + 1).length))]);

    await page.locator('#funnel .step').last().hover();
    assert.is((await page.locator('.cm-step').allInnerTexts()).join(''), 'not $kidney_disease');
    await page.locator('#funnel .step button').nth(1).focus();
    assert.is(
      (await page.locator('.cm-step').allInnerTexts()).join(''),
      'dx.start >= record.dob + 40y',
    );
    await page.keyboard.press('Enter');
    await page.keyboard.insertText('dx.start > 2100');
    await shows('#live-count', /^0 records/);
    await page.keyboard.insertText(' and');
    await shows('#live-count', 'Mend the query');
    assert.ok(await page.getByRole('button', { name: 'Download CSV' }).isDisabled());
  }));

test('every example runs, and the compiler shows the search before a recheck', () =>
  open(async ({ page, shows }) => {
    for (const index of [4, 3, 2, 1]) {
      await page.selectOption('#example', { index });
      await settled(page);
      await shows('#live-count', /^[1-9]\d* records of 3,000/);
    }
    await page.getByRole('button', { name: 'Compiler' }).click();
    await shows('#output-es7', 'The search for candidates');
    await shows('#status', 'Valid');
  }));

test('a breakdown takes any two fields, and a link keeps them', () =>
  open(async ({ page }) => {
    await page.getByLabel('Chart 1 by', { exact: true }).selectOption('site');
    await page.getByLabel('Chart 2 by', { exact: true }).selectOption('lab.value');
    await page.reload();
    await page.locator('.breakdown .chart svg').nth(1).waitFor();
    const expected = ['east', 'north', 'south'].flatMap((site) =>
      ['F', 'M'].map((sex) => {
        const count = members.filter((one) => one.site === site && one.sex === sex).length;
        return [site, sex, String(count)];
      }),
    );
    assert.equal(await cellsOf(page, '.breakdown:first-child tbody tr'), expected);
    assert.is(await page.locator('.breakdown:first-child [aria-label=bar] rect').count(), 6);
    const most = Math.max(...members.flatMap(({ lab }) => lab.map(({ value }) => value)));
    assert.match(await page.locator('.breakdown .note').innerText(), `maximum ${most}.`);
  }));

test('members are listed, sorted and downloaded, and a timeline marks the rows that count', () =>
  open(async ({ page, shows }) => {
    await shows('#members', `10 of ${members.length}`);
    await page.locator('#members').getByRole('button', { name: 'dob' }).click();
    await shows('[aria-sort=ascending]', 'dob');
    const byAge = members.toSorted((a, b) => a.dob.localeCompare(b.dob));
    await page.getByRole('button', { name: 'Show more' }).click();
    await shows('#members', `60 of ${members.length}`);
    const [first] = byAge;
    const [top] = await cellsOf(page, '#members tbody tr');
    assert.equal(top.toSorted(), [first.id, first.sex, first.dob, first.site].sort());

    await page.getByText('Columns', { exact: false }).click();
    for (const name of ['site', 'sex'])
      await page.getByRole('checkbox', { name, exact: true }).uncheck();
    const [head, ...lines] = (await downloaded(page, 'Download CSV')).trim().split(/\r?\n/);
    assert.is(head, 'id,dob');
    assert.equal(lines.toSorted(), members.map(({ id, dob }) => `${id},${dob}`).sort());
    assert.is(JSON.parse((await downloaded(page, 'Download NDJSON')).split('\n')[0]).id, first.id);

    await page.getByRole('button', { name: `Timeline of ${first.id}`, exact: true }).press('Enter');
    await shows('#timeline', 'satisfied the query');
    const marked = await cellsOf(page, '#timeline tr.matched');
    const expected = [
      `${onset(first)} condition`,
      ...treatments(first).map(({ start }) => `${start} drug`),
      ...highs(first).map(({ time }) => `${time.slice(0, 10)} lab`),
    ];
    assert.equal(marked.map(([day, path]) => `${day} ${path}`).sort(), expected.sort());
    assert.is(await page.locator('#timeline [aria-label=dot] path').count(), expected.length);
    await page.keyboard.press('Escape');
    assert.is(await page.evaluate(() => document.activeElement!.textContent), first.id);
  }));

test('a cohort is built from the catalog and from values, by keyboard alone', () =>
  open(async ({ page, shows, enter }) => {
    async function pick(search) {
      await enter('Search the catalog', search, 'searchbox');
      await page.keyboard.press('ArrowDown');
      await page.keyboard.press('Enter');
    }
    await shows('#catalog', '$kidney_disease');
    await enter('Query', '');
    await pick('admit');
    await pick('condition code');
    await shows('.cm-tooltip-autocomplete', '"E11"');
    const offered = (await completions(page)).slice(0, 5);
    assert.equal(offered.sort(), ['"E11"', '"E78"', '"I10"', '"J45"', '"N18"']);
    await pick('diab');
    await pick('site');
    await page.keyboard.type('"So');
    await page.locator('.cm-tooltip-autocomplete li').nth(1).waitFor({ state: 'detached' });
    assert.equal(await completions(page), ['"south"']);
    await page.locator('.cm-tooltip-autocomplete li').click();
    assert.is(
      await queryText(page),
      '$ever_admitted\nand condition { code in $diabetes }\nand site = "south"',
    );
    const count = patients.filter(
      (one) =>
        one.site === 'south' && onset(one) && one.visit.some(({ kind }) => kind === 'inpatient'),
    ).length;
    await shows('#live-count', new RegExp(`^${count} records`));

    await enter(
      'Query',
      '{"term": {"concept": "drug", "params": [{"id": "code", "value": ["a", "ins',
    );
    await page.keyboard.press('Control+Space');
    assert.equal(await completions(page), ['"insulin"']);
  }));

test('an empty result names the value that no record has, and offers the nearest', () =>
  open(async ({ page, shows }) => {
    await page.selectOption('#example', { label: 'Nobody, and why' });
    await shows('#hints', '"female"');
    await page.getByRole('button', { name: 'Use "metformin"' }).click();
    await settled(page);
    await page.getByRole('button', { name: 'Use "F"' }).click();
    const count = patients.filter(
      ({ sex, drug }) => sex === 'F' && drug.some(({ code }) => code === 'metformin'),
    ).length;
    await shows('#live-count', new RegExp(`^${count} records`));
  }));

test('a link without a view opens the compiler, with its query, settings and samples', () => {
  const fragment = '#q=hearing+and+dob+%3C+2000&zone=Asia%2FTokyo&fields=note%2Cname&off=range';
  return open(
    async ({ page, shows }) => {
      assert.is(await queryText(page), 'hearing and dob < 2000');
      assert.is(await page.getByLabel('Time zone').inputValue(), 'Asia/Tokyo');
      assert.is(await page.getByLabel('Default fields').inputValue(), 'note, name');
      await shows('#status', '1 error');
      await page.getByRole('checkbox', { name: 'range' }).check();
      await shows('#output-es7', '1999-12-31T15:00');
      await page.getByRole('tab', { name: 'Records' }).click();
      await shows('#records', 'of 7');
    },
    {},
    fragment,
  );
});

for (const [colorScheme, width] of [
  ['light', 1400],
  ['dark', 360],
] as const) {
  test(`it is accessible, and fits, when ${colorScheme} and ${width} wide`, () =>
    open(
      async ({ page, shows }) => {
        await shows('#members', 'Show more');
        await settled(page);
        assert.is(await page.evaluate(() => document.documentElement.scrollWidth), width);
        await assertAccessible(page);
        await page.locator('#members tbody button').first().click();
        await shows('#timeline', 'satisfied the query');
        assert.is(await page.$eval('#timeline', (own) => own.scrollWidth - own.clientWidth), 0);
        await assertAccessible(page);
      },
      { colorScheme, viewport: { width, height: 800 } },
    ));
}

test.run();
