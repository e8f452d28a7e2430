import { join } from 'node:path';
import { schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql } from '../../../test/support/command.js';

const component = (properties, settings?) => ({ template: { mappings: { properties }, settings } });
const site = { type: 'keyword' };
const base = component(
  { age: site, visit: { type: 'nested', properties: { site } }, code: site },
  { 'mapping.ignore_above': 9 },
);
const template = {
  index_patterns: ['people-*'],
  composed_of: ['people_2_base', 'people_2_more', 'people@custom'],
  ignore_missing_component_templates: ['people@custom'],
  template: { settings: { index: { mapping: { ignore_above: 3 } } } },
};
const MORE = `# Later components win.
template:
  mappings:
    properties:
      age: &whole { type: integer }
      visit:
        properties:
          days: *whole
`;
const folder = folderWith({
  'all/template.json': JSON.stringify(template),
  'all/component/base.json': JSON.stringify(base),
  'all/component/people_component_more.yml': MORE,
  'all/component/unused.json': JSON.stringify(component({ age: { type: 'date' } })),
  'all/README.md': 'Not a mapping.',
  'other_more.yaml': MORE,
  'broken.yaml': 'a: [1\nb: 2',
  'config.json': JSON.stringify({ mapping: ['all/template.json', 'all/component'] }),
});
const [TEMPLATE, BASE] = ['all/template.json', 'all/component/base.json'];
const QUERY = 'age = "7" and visit { site = "n", days = 2 }';

const compile = (query, ...paths) =>
  harvestql(['compile', ...paths.flatMap((path) => ['--mapping', join(folder, path)])], {
    input: query,
  });

test('a template takes in its components, from a folder, flags or the config', async () => {
  const results = await Promise.all([
    compile(QUERY, 'all'),
    compile(QUERY, 'all/component/people_component_more.yml', BASE, TEMPLATE),
    harvestql(['compile', '--config', join(folder, 'config.json')], { input: QUERY }),
  ]);
  const row = {
    bool: { filter: [{ term: { 'visit.site': 'n' } }, { term: { 'visit.days': 2 } }] },
  };
  for (const { stdout, stderr } of results) {
    assert.is(stderr, '');
    assert.equal(JSON.parse(stdout).query.bool.filter, [
      { term: { age: 7 } },
      { nested: { path: 'visit', query: row } },
    ]);
  }
  assert.match((await compile('code = "long"', 'all')).stderr, 'value-too-long');
});

test('a missing component is named, and no other stands in for it', async () => {
  const { code, stderr } = await compile(QUERY, TEMPLATE, BASE, 'other_more.yaml');
  assert.is(code, 2);
  assert.match(stderr, 'missing: "people_2_more".');
  assert.throws(() => schemaFromMapping(template), /"people_2_base", "people_2_more"\./);
});

test('components with no template are refused only where they differ', async () => {
  const files = [BASE, 'other_more.yaml'];
  assert.is((await compile('visit { site = "n", days = 2 }', ...files)).code, 0);
  assert.match((await compile('age = "7"', ...files)).stderr, 'conflicting-field');
});

test('broken YAML is named with its place', async () => {
  const { code, stderr } = await compile(QUERY, 'broken.yaml');
  assert.is(code, 2);
  assert.match(stderr, /broken\.yaml: .* at line 2/);
});

test('the replies that list templates and components are read together', () => {
  const { fields } = schemaFromMapping({
    index_templates: [{ name: 'people', index_template: { composed_of: ['a'], data_stream: {} } }],
    component_templates: [{ name: 'a', component_template: base }],
  });
  assert.equal(
    ['visit', '@timestamp'].map((path) => fields.get(path)!.type),
    ['nested', 'date'],
  );
});

test.run();
