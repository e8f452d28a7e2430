import { elasticsearchBackend, openRecords, recordsBackend } from 'harvestql';
import { createTestIndex } from 'harvestql/testing';
import { indexBackend } from '../../examples/index-backend.js';

// Each of these makes a backend that holds some records, as `testBackend` wants it.

function asFile({ records, mapping }) {
  const lines = records.map(({ _id, _source }) => JSON.stringify({ _id, _source }));
  const input = { name: 'records.ndjson', open: () => [Buffer.from(lines.join('\n'))] };
  return openRecords([input], { mapping });
}

export const inFiles = (data) => recordsBackend({ records: asFile(data) });
export const inExample = (data) => indexBackend(asFile(data));

export const onEngine =
  (url) =>
  async ({ records, mapping }) => {
    const index = await createTestIndex(url, mapping, records);
    const backend = elasticsearchBackend({ url, index: index.name, pageSize: 100 });
    return { ...backend, close: (options) => backend.close(options).finally(index.drop) };
  };
