import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance, type DuckDBConnection } from '@duckdb/node-api';

export const RECORDS = 100_000;
export const INDEX = 'harvestql-bench-cohorts';

interface Row {
  readonly code: string;
  readonly start: string;
  readonly value?: number;
}

export interface Patient {
  readonly dob: string;
  readonly condition: readonly Row[];
  readonly drug: readonly Row[];
  readonly lab: readonly Row[];
}

const DAY = 86_400_000;
const [keyword, day] = [{ type: 'keyword' }, { type: 'date', format: 'strict_date' }];
const rows = {
  type: 'nested',
  properties: { code: keyword, start: day, value: { type: 'double' } },
};
const INDEX_BODY = {
  settings: { number_of_shards: 1, number_of_replicas: 0, refresh_interval: -1 },
  mappings: { properties: { dob: day, condition: rows, drug: rows, lab: rows } },
};

/** About 40 rows each, over ten years. One patient in five has a given diagnosis and a given drug. */
function* patients(): Generator<[id: string, patient: Patient]> {
  let state = 1;
  const below = (limit: number): number => (state = (state * 48_271) % (2 ** 31 - 1)) % limit;
  const dayFrom = (year: number, years: number): string =>
    new Date(Date.UTC(year, 0) + below(years * 365) * DAY).toISOString().slice(0, 10);
  const some = (mean: number, prefix: string): Row[] =>
    Array.from({ length: mean / 2 + below(mean + 1) }, () => ({
      code: `${prefix}${below(17)}`,
      start: dayFrom(2015, 10),
      ...(prefix === 'L' && { value: below(120) / 10 }),
    }));
  for (let n = 0; n < RECORDS; n++) {
    const dob = dayFrom(1930, 80);
    yield [`p${n}`, { dob, condition: some(10, 'C'), drug: some(10, 'D'), lab: some(20, 'L') }];
  }
}

export async function send<Reply>(url: string, method: string, body?: unknown): Promise<Reply> {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const response = await fetch(url, {
    method,
    headers: { 'content-type': 'application/json' },
    body: text,
  });
  if (!response.ok && response.status !== 404) throw new Error(await response.text());
  return (await response.json()) as Reply;
}

/** Keeps an index that an earlier run has left whole. */
export async function fillIndex(url: string): Promise<void> {
  const index = `${url}/${INDEX}`;
  if ((await send<{ count?: number }>(`${index}/_count`, 'GET')).count === RECORDS) return;
  await send(index, 'DELETE');
  await send(index, 'PUT', INDEX_BODY);
  let lines: string[] = [];
  for (const [_id, patient] of patients()) {
    lines.push(`${JSON.stringify({ index: { _id } })}\n${JSON.stringify(patient)}\n`);
    if (lines.length < 1000) continue;
    const bulk = `${index}/_bulk?filter_path=errors`;
    if ((await send<{ errors: boolean }>(bulk, 'POST', lines.join(''))).errors) {
      throw new Error('The engine refused a record.');
    }
    lines = [];
  }
  await send(`${index}/_refresh`, 'POST');
}

/** The same rows, as tables in memory. */
export async function fillTables(folder: string): Promise<DuckDBConnection> {
  const names = ['person', 'condition', 'drug', 'lab'] as const;
  const files = names.map((name) => openSync(join(folder, `${name}.csv`), 'w'));
  for (const [id, patient] of patients()) {
    names.forEach((name, at) => {
      const own: readonly Row[] =
        name === 'person' ? [{ code: '', start: patient.dob }] : patient[name];
      const lines = own.map(({ code, start, value = '' }) => `${id},${code},${start},${value}\n`);
      writeSync(files[at] as number, lines.join(''));
    });
  }
  files.forEach((file) => closeSync(file));
  const database = await (await DuckDBInstance.create()).connect();
  const columns = "{ id: 'VARCHAR', code: 'VARCHAR', start: 'DATE', value: 'DOUBLE' }";
  for (const name of names) {
    const file = join(folder, `${name}.csv`);
    await database.run(
      `CREATE TABLE ${name} AS FROM read_csv($1, header = false, columns = ${columns})`,
      [file],
    );
  }
  return database;
}
