import { createTestIndex } from '@harvestql/testing';

const listed = process.env.HARVESTQL_ENGINES;
if (!listed) throw new Error('Run these with "npm run test:engines".');

/** `name=url` pairs. A name such as es8 or os2 tells the tests which features to expect. */
export const engines = listed.split(',').map((entry) => {
  const [, name, url] = /^(?:(\w+)=)?(.+)$/.exec(entry.trim())!;
  return { name: name ?? new URL(url).host, url };
});

export async function withIndex(url, mapping, records, work) {
  const index = await createTestIndex(url, mapping, records);
  try {
    return await work(index);
  } finally {
    await index.drop();
  }
}

export async function call(url, method, path, body?) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url + path, { method, headers, body: body && JSON.stringify(body) });
  const reply: any = await response.json();
  if (!response.ok) throw new Error(JSON.stringify(reply));
  return reply;
}
