// What the routes must answer, on every backend.
import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import * as assert from 'uvu/assert';
import { tenantGuard } from '../../../examples/tenant-guard.js';
import { tenantGuard as releasedTenantGuard } from '../../../test/fixtures/released/0.1.0/tenant-guard.js';
import { until } from '../../../test/support/stand-in.js';
import { ALL_ROUTES, people, withService } from './service.js';

const HEAVY = 'sex = "F" and weight > 70';
const RECHECKED = 'last visit by day as v { } having v { day > "2021-06" }';
const CHECKING = ['/count', '/validate', '/explain', '/plan', '/funnel'];
const countOf = (isIn) => people.filter(({ _source }) => isIn(_source)).length;
const isHeavy = ({ sex, weight }) => sex === 'F' && weight > 70;

const REQUESTS: [string, string?][] = [
  ['/count', HEAVY],
  ['/idents', HEAVY],
  ['/plan', HEAVY],
  ['/explain', HEAVY],
  ['/explain', RECHECKED],
  ['/catalog'],
  ['/library'],
  ['/fields'],
  ['/funnel', HEAVY],
  ['/funnel', RECHECKED],
  ['/hints', 'town = "foreignto" or town = "Bat"'],
  ['/breakdown?by=town&by=weight:10&limit=3', 'weight > 0'],
  ['/breakdown?by=visit.day:year', 'not weight < 0'],
  ['/values?field=town'],
  ['/values?field=town', 'f'],
  ['/members?fields=town,visit', 'weight > 0'],
  ['/members', RECHECKED],
  ['/export?fields=town,visit', 'weight > 0'],
  ['/timeline?id=p03', 'weight > 0'],
  ['/timeline?id=p99', 'weight > 0'],
  ['/breakdown?by=nothing', HEAVY],
  ['/breakdown?limit=x', HEAVY],
];

/** Each takes a function from plugins to an evaluator of `people`. */
export const routeChecks = {
  'the routes give the reports': (open) =>
    withService({ evaluator: open([]), routes: ALL_ROUTES }, async ({ json, ask, send }) => {
      const funnel = await json('/funnel', HEAVY);
      const [women, heavy] = [countOf(({ sex }) => sex === 'F'), countOf((p) => p.weight > 70)];
      assert.equal([funnel.ok, funnel.total], [true, 50]);
      assert.equal(
        funnel.steps.map((s) => [s.text, s.column, s.alone, s.remaining, s.without]),
        [
          ['sex = "F"', 1, women, women, heavy],
          ['weight > 70', 15, heavy, countOf(isHeavy), women],
        ],
      );
      assert.match((await json('/explain', HEAVY)).text, /sex[^]*weight/);
      assert.match((await json('/explain', RECHECKED)).text, /visit[^]*2021/);
      const rechecked = await json('/funnel', RECHECKED);
      assert.is(rechecked.steps.at(-1).remaining, 12);

      const { total, groups, stats } = await json('/breakdown?by=sex&by=weight:50', 'weight < 56');
      assert.equal([total, stats], [6, [{ field: 'weight', min: 50, mean: 52.5, max: 55 }]]);
      assert.equal(groups, [
        { key: ['F', 50], count: 3 },
        { key: ['M', 50], count: 1 },
        { key: ['U', 50], count: 2 },
      ]);

      const commonest = await json('/values?field=town&limit=1');
      assert.equal([commonest.values, commonest.more], [[{ value: 'Bath', count: 20 }], true]);
      const rare = [{ value: 'Rareville', count: 1 }];
      assert.equal((await json('/values?field=town&ignoreCase=true', 'ra')).values, rare);
      assert.equal((await json('/values?field=town&prefix=Ra')).values, rare);
      const [hint] = (await json('/hints', 'town = "Bat"')).hints;
      assert.equal([hint.code, hint.nearest, hint.column], ['value-not-found', 'Bath', 8]);
      assert.equal(
        (await json('/fields')).fields.find(({ path }) => path === 'visit.day'),
        { path: 'visit.day', type: 'date', rows: 'visit', groupings: ['value', 'period', 'age'] },
      );

      const first = await json('/members?fields=sex&sort=weight:desc&limit=1', 'weight < 53');
      assert.equal([first.members, first.more], [[{ id: 'p02', values: { sex: 'F' } }], true]);
      assert.is((await json('/members?limit=3', 'weight < 53')).more, false);
      const { rows } = await json('/timeline?id=p02', 'visit { day > "2020-06" }');
      assert.equal(
        rows.map(({ matched }) => matched),
        [false, true],
      );
      assert.is((await json('/timeline?id=p02', HEAVY)).error, 'not-a-member');

      const csv = await send('/export?fields=sex&fields=weight&sort=id', 'weight < 52');
      assert.is(csv.headers.get('content-disposition'), 'attachment; filename="cohort.csv"');
      assert.equal((await csv.text()).trim().split(/\r?\n/), [
        'id,sex,weight',
        'p00,U,50',
        'p01,U,51',
      ]);
      const { text } = await ask('/export?format=ndjson&fields=weight', 'weight = 50');
      assert.equal(JSON.parse(text), { id: 'p00', weight: 50 });
      assert.is((await ask('/export?fields=nothing', HEAVY)).status, 422);
    }),

  'every route that takes a query takes its text under "query" too': (open) =>
    withService({ evaluator: open([]), routes: ALL_ROUTES }, async ({ ask }) => {
      const urls = ['/elastic', '/idents', '/hints', '/breakdown?by=sex', '/timeline?id=p02'];
      const query = 'weight = 52';
      for (const url of [...CHECKING, ...urls, '/members', '/export', '/playground/check']) {
        const bare = await ask(url, query);
        assert.ok(bare.status < 300, url);
        assert.equal(await ask(url, JSON.stringify({ query })), bare, url);
      }
    }),

  'each reply is as the OpenAPI document says': async (open) => {
    for (const minCount of [undefined, 25]) {
      await withService({ evaluator: open([]), routes: ALL_ROUTES, minCount }, async ({ ask }) => {
        const { json: document } = await ask('/openapi.json');
        assert.equal(await new Validator().validate(structuredClone(document)), { valid: true });
        const ajv = new Ajv2020({ strict: false }).addSchema(document, 'api');
        for (const [url, body] of REQUESTS) {
          const { status, json } = await ask(url, body);
          const [path, method] = [url.split('?')[0], body === undefined ? 'get' : 'post'];
          assert.ok(document.paths[path][method].responses[status], `${url} ${status}`);
          if (!json) continue;
          const response = `${path.replace('/', '~1')}/${method}/responses/${status}`;
          const $ref = `api#/paths/${response}/content/application~1json/schema`;
          assert.ok(ajv.validate({ $ref }, json), `${url} ${ajv.errorsText()}`);
        }
      });
    }
  },

  "no route shows another tenant's records or a hidden field": async (open) => {
    const denied = ['secretcode', 'visit.secretnote'];
    const playground = { defaultFields: ['town', 'secretcode'] };
    for (const guard of [tenantGuard, releasedTenantGuard]) {
      const evaluator = open([guard('north', denied)]);
      await withService({ evaluator, routes: ALL_ROUTES, playground }, async ({ ask, json }) => {
        const misspelt = [...CHECKING, '/playground/check'].flatMap((path) =>
          ['secretcod = "x"', 'visit { secretnot = "x" }'].map((query) => [path, query]),
        );
        const others = [['/playground/cluster'], ['/values?field=secretcod']];
        for (const [url, body] of [...REQUESTS, ...misspelt, ...others]) {
          const { text, status } = await ask(url, body);
          assert.ok(status < 500, `${url} ${text}`);
          assert.not.match(
            text,
            /foreign(?:ton|\d)|southside|secretcode|secretnote|classified/,
            url,
          );
        }
        for (const url of [
          '/values?field=',
          '/breakdown?by=',
          '/export?fields=',
          '/members?sort=',
        ]) {
          assert.is((await ask(`${url}secretcode`, 'weight > 0')).status, 422, url);
        }
        assert.is((await ask('/explain', 'secretcode = "x"')).status, 422);
        assert.is((await json('/funnel', HEAVY)).total, 40);
        assert.is((await ask('/timeline?id=foreign41', 'weight > 0')).status, 404);
        assert.is((await json('/funnel', 'tow = "x"')).diagnostics[0].hint, 'Did you mean "town"?');
        assert.match(JSON.stringify(await json('/catalog')), /"town".*"day"/);
        const shown = (await json('/playground/cluster')).mapping;
        if ((await evaluator.inspect()).mapping) assert.match(JSON.stringify(shown), /"day"/);
        else assert.is(shown, undefined);
      });
    }
  },

  'a recheck is a long run': async (open) => {
    const evaluator = open([]);
    let release;
    const funnel = () =>
      new Promise((resolve) => (release = () => resolve({ total: 0, steps: [] })));
    await withService(
      { evaluator: { ...evaluator, funnel }, maxRuns: 1 },
      async ({ ask, json }) => {
        const held = ask('/funnel', HEAVY);
        await until(() => release);
        const { status } = await ask('/count', RECHECKED);
        release();
        await held;
        assert.equal([status, await json('/count', RECHECKED)], [429, { count: 12 }]);
      },
    );
  },

  'a least count hides what is small': (open) =>
    withService({ evaluator: open([]), routes: ALL_ROUTES, minCount: 5 }, async ({ ask, json }) => {
      const counts = [];
      for (const below of [50, 51, 54, 55]) counts.push(await json('/count', `weight < ${below}`));
      assert.equal(
        counts,
        [0, null, null, 5].map((count) => ({ count, minCount: 5 })),
      );
      const bySex = await json('/breakdown?by=sex', 'weight > 0');
      assert.equal(
        [bySex.total, bySex.groups, bySex.rest],
        [50, [{ key: ['F'], count: 32 }], { groups: null, count: 18 }],
      );
      assert.equal((await json('/breakdown?by=weight:25', 'weight > 0')).stats, []);
      const ofFew = await json('/breakdown?by=town', 'weight = 55');
      assert.equal([ofFew.total, ofFew.groups, ofFew.rest], [null, [], undefined]);
      const funnel = await json('/funnel', 'weight > 51 and weight < 70');
      assert.equal(
        [funnel.total, ...funnel.steps.map((s) => [s.alone, s.remaining, s.without])],
        [50, [null, null, null], [null, 18, null]],
      );
      const towns = await json('/values?field=town&limit=3');
      assert.equal([towns.values.length, towns.more], [3, false]);
      assert.not.match((await ask('/values?field=town', 'R')).text, /Rare|"more":true/);
      const { text } = await ask('/hints', 'town = "Rarevile" or town = "Bat"');
      assert.match(text, '"nearest":"Bath"');
      assert.not.match(text, 'Rareville');
      for (const url of ['/idents', '/export', '/members', '/timeline?id=p01']) {
        const { status, json } = await ask(url, 'weight > 0');
        assert.equal([status, json.error], [403, 'route-off'], url);
        assert.match(json.message, '--min-count');
      }
    }),
};
