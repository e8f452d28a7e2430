import { startServer } from '@harvestql/server';
import { createBackendEvaluator, createRecordsEvaluator, openRecords } from 'harvestql';
import { inExample } from '../../../test/support/backends.js';
import { builtIns, compilerWith, times } from '../../../test/support/compilers.js';

export const ALL_ROUTES = ['breakdown', 'values', 'export', 'members'];

export const mapping = {
  _meta: { note: 'secretcode is kept from researchers' },
  properties: {
    clinic: { type: 'keyword' },
    sex: { type: 'keyword' },
    town: { type: 'keyword' },
    weight: { type: 'integer' },
    secretcode: { type: 'keyword' },
    visit: {
      type: 'nested',
      properties: {
        day: { type: 'date', format: 'yyyy-MM-dd' },
        secretnote: { type: 'keyword' },
      },
    },
  },
};

/** 40 of the clinic "north", and 10 of another whose ids and towns all have "foreign" in them. */
export const people = times(50, (n) => ({
  _id: n < 40 ? `p${String(n).padStart(2, '0')}` : `foreign${n}`,
  _source: {
    clinic: n < 40 ? 'north' : 'southside',
    sex: n < 2 ? 'U' : n % 3 === 0 ? 'M' : 'F',
    town: n >= 40 ? 'foreignton' : n === 5 ? 'Rareville' : n % 2 ? 'Ayr' : 'Bath',
    weight: 50 + n,
    secretcode: `classified${n}`,
    visit: times(n % 4, (at) => ({ day: `202${at}-01-15`, secretnote: 'classified' })),
  },
}));

export function onFiles(records = people, plugins = [], options: any = { mapping }) {
  const lines = records.map((record) => JSON.stringify(record)).join('\n');
  const input = { name: 'people.ndjson', open: () => [Buffer.from(lines)] };
  return createRecordsEvaluator({
    records: openRecords([input], options),
    plugins: [...builtIns(), ...plugins],
  });
}

/** The example backend has a target of its own, and no mapping. `change` may alter each run. */
export function onExample(plugins = [], change = (run) => run) {
  const example = inExample({ records: people, mapping });
  const backend = { ...example, open: async (options) => change(await example.open(options)) };
  return createBackendEvaluator({ backend, plugins: [...builtIns(), ...plugins] });
}

export function clientOf(url) {
  const send = (path, body?, init = {}) =>
    fetch(url + path, { ...(body !== undefined && { method: 'POST', body }), ...init });
  async function ask(path, body?, init?): Promise<any> {
    const response = await send(path, body, init);
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.startsWith('application/json');
    return { status: response.status, text, ...(isJson && { json: JSON.parse(text) }) };
  }
  return { url, send, ask, json: async (path, body?) => (await ask(path, body)).json };
}

/** Closes the evaluator too. */
export async function withService(options, work) {
  const playground = { folder: import.meta.dirname, ...options.playground };
  const server = await startServer({ compiler: compilerWith(), port: 0, ...options, playground });
  try {
    return await work(clientOf(server.url));
  } finally {
    await server.close();
    await options.evaluator?.close();
  }
}
