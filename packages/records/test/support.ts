import { basicOperators } from '@harvestql/operators-basic';
import { rangeOperators } from '@harvestql/operators-range';
import { textOperators } from '@harvestql/operators-text';
import { createRecordsEvaluator, openRecords } from '@harvestql/records';
import { textSyntax } from '@harvestql/syntax-text';

export const plugins = [basicOperators(), textOperators(), rangeOperators(), textSyntax()];

/** Files by name, as text or bytes. A name with a slash lies in a folder. */
export function inputsOf(files, chunkSize = Infinity) {
  return Object.entries<any>(files).map(([name, content]) => {
    const bytes = Buffer.from(content);
    return {
      name,
      size: bytes.length,
      inFolder: name.includes('/'),
      *open() {
        for (let at = 0; at < bytes.length; at += chunkSize)
          yield bytes.subarray(at, at + chunkSize);
      },
    };
  });
}

export async function all(records, options?) {
  const found = [];
  for await (const batch of records.batches(options)) found.push(...batch);
  return found;
}

export async function read(files, options = {}, chunkSize?) {
  const set = openRecords(inputsOf(files, chunkSize), options);
  const found = await all(set);
  return {
    ids: found.map(({ id }) => id),
    sources: found.map(({ source }) => source),
    places: found.map(({ place }) => place),
    mapping: (await set.inspect()).mapping as any,
    notices: set.notices.map(({ code, message }) => `${code}: ${message}`).join('\n'),
  };
}

export async function failure(work: Promise<unknown>) {
  const thrown = await work.then(
    () => new Error('It did not fail.'),
    (error) => error,
  );
  return `${thrown.name}: ${thrown.message}`;
}

export function evaluatorOf(files, options = {}, compilerOptions = {}) {
  const records = openRecords(inputsOf(files), options);
  return createRecordsEvaluator({ records, plugins, ...compilerOptions });
}

export async function answer(evaluator, query) {
  const [ids, warnings] = [[], []];
  const onWarnings = (found) => warnings.push(...found);
  for await (const id of evaluator.ids(query, { onWarnings })) ids.push(id);
  return { ids: ids.sort().join(' '), warnings };
}

export const lines = (...records) => records.map((record) => JSON.stringify(record)).join('\n');
