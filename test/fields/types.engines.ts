import { memory, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, concept, query, selectedBy, times } from '../support/compilers.js';
import { call, engines, withIndex } from '../support/engines.js';
import { onEach } from './on-each.js';
import { paramsOf } from './samples.js';
import { analysisFor, variants, type Variant } from './variants.js';

// Every type, at the top of a record and in a nested row, must select what the memory target does.

function recordsOf(list: Variant[]) {
  const most = Math.max(...list.map(({ sample }) => sample.values.length));
  return times(most + 1, (at) => {
    const fields = Object.fromEntries(
      list.map(({ sample }, index) => [`f${index}`, sample.values[at]]),
    );
    return { _id: String(at), _source: { ...fields, row: [fields] } };
  });
}

const thinned = <Item>(items: Item[], step: number) => items.filter((_, at) => at % step === 0);

async function versionAt(url): Promise<string> {
  const { nodes } = await call(url, 'GET', '/_nodes/_local');
  return Object.values<any>(nodes)[0].version;
}

async function searchAll(url, index, bodies: object[]) {
  const body = bodies.map((one) => `{}\n${JSON.stringify({ ...one, size: 100 })}\n`).join('');
  const headers = { 'content-type': 'application/x-ndjson' };
  const response = await fetch(
    `${url}/${index}/_msearch?filter_path=responses.took,responses.error.type,responses.error.root_cause.reason,responses.hits.hits._id`,
    { method: 'POST', headers, body },
  );
  const { responses }: any = await response.json();
  return responses.map(({ error, hits }) =>
    error
      ? `an error: ${JSON.stringify(error).slice(0, 200)}`
      : String((hits?.hits ?? []).map(({ _id }) => _id).sort()),
  );
}

async function checkTypes({ name, url }) {
  const list = variants.filter(({ on }) => on.test(name));
  const fields = Object.fromEntries(list.map(({ definition }, index) => [`f${index}`, definition]));
  const mappings = { properties: { ...fields, row: { type: 'nested', properties: fields } } };
  const records = recordsOf(list);
  const version = await versionAt(url);
  const engine = {
    product: name.startsWith('os') ? 'opensearch' : 'elasticsearch',
    version,
  } as const;
  const faults: string[] = [];

  await withIndex(
    url,
    { settings: { analysis: analysisFor(name) }, mappings },
    records,
    async (index) => {
      const described = await call(url, 'GET', `/${index.name}`);
      const [known, unknown] = [{ engine }, {}].map((options) =>
        compilerWith({ target: index.target, schema: schemaFromMapping(described, options) }),
      );
      const inMemory = compilerWith({
        target: memory(),
        schema: schemaFromMapping(described, { engine }),
      });
      const anywhere = compilerWith({ target: memory(), schema: schemaFromMapping(described) });

      for (const [at, { definition, sample, keys = [''] }] of list.entries()) {
        const params = keys.flatMap((key, place) =>
          thinned(paramsOf(`f${at}${key && `.${key}`}`, sample), place === 0 ? 1 : 4),
        );
        const runs = ['', 'row'].flatMap((path) =>
          thinned(params, path === '' ? 1 : 5).flatMap((param) => {
            const input = query(concept(path, param));
            // What is refused for this engine may still be sent by someone who does not name it.
            const exact = known.compile(input);
            const isKnown = exact.ok;
            const compiled = isKnown ? exact : unknown.compile(input);
            if (!compiled.ok) return [];
            const predicate = (isKnown ? inMemory : anywhere).compile(input);
            const label = `${JSON.stringify(definition)} ${path} ${JSON.stringify(param)}`;
            const ids = predicate.ok
              ? String(selectedBy(predicate.output, records).sort())
              : 'a refusal';
            return [{ label, body: compiled.output, ids, mayFail: !isKnown }];
          }),
        );
        assert.ok(
          runs.length >= params.length / 2,
          `most tests of ${JSON.stringify(definition)} were refused`,
        );
        const answers = await searchAll(
          url,
          index.name,
          runs.map(({ body }) => body),
        );
        for (const [place, { label, ids, mayFail }] of runs.entries()) {
          const answer = answers[place];
          if (answer === ids || (mayFail && answer.startsWith('an error'))) continue;
          faults.push(`${label}: memory gives ${ids}, and the engine ${answer}`);
        }
      }
    },
  );
  assert.ok(faults.length === 0, faults.join('\n'));
}

test('every type of field selects what it does in memory', () => onEach(engines, checkTypes));

test.run();
