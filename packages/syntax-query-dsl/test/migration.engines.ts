import { createTestIndex } from '@harvestql/testing';
import fc from 'fast-check';
import { es2, es7, memory, queryDslSyntax, toText } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RUNS, SEED } from '../../../test/proof/random-queries.js';
import { compilerWith, selectedBy } from '../../../test/support/compilers.js';
import { engines } from '../../../test/support/engines.js';
import { anySearch } from './random-searches.js';
import { MAPPING, RECORDS } from './world.js';

const searches = fc.sample(anySearch, { seed: SEED, numRuns: Math.ceil(RUNS / 4), unbiased: true });
const clock = { now: () => new Date() };

/** Each one alone, since a body that an engine cannot parse would fail a whole batch. */
async function searchEach({ index }, bodies) {
  const answers = [];
  for (const body of bodies) {
    const found = index.search({ ...body, _source: false });
    answers.push(
      await found.then(joined, (error) => void assert.match(error.message, /HTTP [45]00/)),
    );
  }
  return answers;
}

async function searchAll({ url, index }, bodies) {
  const answers = [];
  for (let at = 0; at < bodies.length; at += 100) {
    const body = bodies
      .slice(at, at + 100)
      .map((search) => `{}\n${JSON.stringify({ ...search, size: RECORDS.length })}\n`)
      .join('');
    const headers = { 'content-type': 'application/x-ndjson' };
    const response = await fetch(`${url}/${index.name}/_msearch`, {
      method: 'POST',
      headers,
      body,
    });
    const reply: any = await response.json();
    assert.ok(reply.responses, JSON.stringify(reply));
    answers.push(
      ...reply.responses.map(({ hits }) => hits && joined(hits.hits.map(({ _id }) => _id))),
    );
  }
  return answers;
}

const joined = (ids) => ids.toSorted((a, b) => a - b).join();

async function prove(clusters) {
  const originals = await Promise.all(clusters.map((cluster) => searchEach(cluster, searches)));
  const faults = [];
  const claims = new Map(clusters.map((cluster) => [cluster, new Map()]));
  const tally = { ran: 0, kept: 0, telling: 0, unversioned: 0, unmapped: 0 };

  for (const [at, { name, index }] of clusters.entries()) {
    const { schema } = index;
    const reader = (options, version?) =>
      compilerWith({ clock, extra: [queryDslSyntax({ version })], ...options });
    const compilers = (options, version?) => ({
      es2: reader({ ...options, target: es2() }, version),
      es7: reader({ ...options, target: es7() }, version),
    });
    const ways = {
      kept: compilers({ schema, timeZone: at % 2 ? 'Asia/Tokyo' : 'UTC' }, name),
      unversioned: compilers({ schema }),
      unmapped: compilers({}, name),
    };
    const [formatter, inMemory] = [
      reader({ schema }, name),
      compilerWith({ clock, schema, target: memory() }),
    ];

    for (const [number, search] of searches.entries()) {
      const ids = originals[at][number];
      if (ids === undefined) continue;
      const fault = (what) => faults.push(`${what}, from ${name}: ${JSON.stringify(search)}`);
      tally.ran++;
      for (const [way, { es7: modern, es2: old }] of Object.entries(ways)) {
        const result = modern.compile(search);
        const codes = result.diagnostics.map(({ code }) => code);
        if (codes.includes('plugin-failed')) fault(JSON.stringify(result.diagnostics));
        // What holds only if a guess about the mapping does is said, and not claimed.
        const isGuess = result.diagnostics.some(({ message }) => message.includes(' is taken '));
        if (!result.ok || isGuess) continue;
        tally[way]++;
        for (const cluster of clusters) {
          // Without a mapping, what a clause means is left to the engine that runs it.
          if (way === 'unmapped' && cluster.name !== name) continue;
          const migrated = cluster.name === 'es2' ? old.compile(search) : result;
          const body = JSON.stringify(migrated.ok && migrated.output);
          const known = claims.get(cluster).get(body) ?? [];
          if (migrated.ok) claims.get(cluster).set(body, [...known, { ids, way, fault }]);
        }
        if (way !== 'kept') continue;
        if (ids !== '' && ids.split(',').length < RECORDS.length) tally.telling++;
        const formatted: any = formatter.parse(search);
        const again = inMemory.compile(toText(formatted.query));
        // The memory target leaves a few tests to engines, and says so.
        if (again.diagnostics.some(({ code }) => code === 'unsupported-by-target')) continue;
        if (!again.ok || joined(selectedBy(again.output, RECORDS)) !== ids) {
          fault(`formatted as ${toText(formatted.query)}`);
        }
      }
    }
  }

  await Promise.all(
    [...claims].map(async ([cluster, bodies]) => {
      const answers = await searchAll(
        cluster,
        [...bodies.keys()].map((body) => JSON.parse(body)),
      );
      for (const [at, expected] of [...bodies.values()].entries()) {
        for (const { ids, way, fault } of expected) {
          if (ids !== answers[at]) fault(`${way}: other ids on ${cluster.name}`);
        }
      }
    }),
  );
  return { faults, tally };
}

test('a migrated search selects on every engine what the original does on its own', async () => {
  const clusters = [];
  try {
    for (const { name, url } of engines.filter(({ name }) => /^[eo]s\d$/.test(name))) {
      clusters.push({ name, url, index: await createTestIndex(url, MAPPING, RECORDS) });
    }
    const { faults, tally } = await prove(clusters);
    assert.equal(faults.toSorted((a, b) => a.length - b.length).slice(0, 5), []);
    const least = { kept: 0.85, telling: 0.5, unversioned: 0.6, unmapped: 0.3 };
    for (const [name, share] of Object.entries(least)) {
      assert.ok(tally[name] >= tally.ran * share, `too few are ${name}: ${JSON.stringify(tally)}`);
    }
  } finally {
    await Promise.all(clusters.map(({ index }) => index.drop()));
  }
});

test.run();
