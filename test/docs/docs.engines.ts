import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { serve } from '../support/command.js';
import { engines, withIndex } from '../support/engines.js';
import { project, runShell } from '../support/project.js';
import { blocksFor } from './blocks.js';
import { checkBlock, runBlock } from './run-block.js';

const { url } = engines[0];
const mapping = JSON.parse(readFileSync('examples/mapping.json', 'utf8'));
const records = readFileSync('examples/records.ndjson', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

/** Starts the server on a free port, waits until it listens, and stops it. */
async function checkServer({ place, code, files }) {
  const script = `${code.trim()} --http 127.0.0.1:0 2>log &
    until grep -qs listening log; do kill -0 $! || { cat log; exit 1; }; sleep 0.1; done
    kill $!; wait $!`;
  const result = await runShell(project(files), script);
  assert.is(result.code, 0, `${place}\n${result.stdout}${result.stderr}`);
}

test('the examples that need a cluster or the service', () =>
  withIndex(url, mapping, records, async ({ name }) => {
    const service = await serve(['--url', url, '--index', name]);
    const here = (text) =>
      text
        .replaceAll('http://localhost:9200', url)
        .replaceAll('http://127.0.0.1:8080', service.url)
        .replaceAll('--index clinic', `--index ${name}-loaded`)
        .replace(/(?<![\w/.-]|--main-table )patients(?![\w/.-])/g, name);
    try {
      for (const typed of blocksFor('engine')) {
        const files = Object.entries(typed.files).map(([path, text]) => [path, here(text)]);
        const block = { ...typed, code: here(typed.code), files: Object.fromEntries(files) };
        if (block.code.includes('harvestql serve')) await checkServer(block);
        else {
          const result = await runBlock(block);
          const stdout = result.stdout.replaceAll(name, 'patients');
          checkBlock(block, {
            ...result,
            stdout,
            stderr: result.stderr
              .replaceAll(`${name}-loaded`, 'clinic')
              .replaceAll(name, 'patients'),
          });
        }
      }
    } finally {
      await service.stop();
      await fetch(`${url}/${name}-loaded`, { method: 'DELETE' });
    }
  }));

test.run();
