import { execFileSync, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { interleave, printBound, printTable } from './measure.js';
import { EXAMPLE } from './workloads.js';

const ECHO = `
const server = require('node:http').createServer((request, response) => {
  const chunks = [];
  request.on('data', (chunk) => chunks.push(chunk)).on('end', () => {
    response.setHeader('content-type', 'application/json');
    response.end(JSON.stringify(JSON.parse(Buffer.concat(chunks))));
  });
});
server.listen(0, '127.0.0.1', () => console.error('http://127.0.0.1:' + server.address().port));`;

export async function benchHttp(): Promise<void> {
  if (spawnSync('wrk').error) return console.log('Not measured: this part needs wrk.');
  const folder = mkdtempSync(join(tmpdir(), 'harvestql-bench-'));
  const script = join(folder, 'post.lua');
  writeFileSync(script, `wrk.method = "POST"\nwrk.body = [==[${EXAMPLE}]==]\n`);
  const servers: ChildProcess[] = [];

  /** The log goes to a file, so that its cost is counted. */
  async function start(...args: string[]): Promise<() => number> {
    const log = join(folder, `${servers.length}.log`);
    servers.push(
      spawn(process.execPath, args, { stdio: ['ignore', 'ignore', openSync(log, 'w')] }),
    );
    for (let tries = 0; tries < 100; tries++) {
      const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(readFileSync(log, 'utf8')) ?? [];
      if (url) return () => requestsPerSecond(`${url}/elastic`, script);
      await sleep(100);
    }
    throw new Error(readFileSync(log, 'utf8'));
  }

  try {
    const rates = await interleave(9, {
      'node:http JSON echo': await start('-e', ECHO),
      'POST /elastic': await start('bin/harvestql.js', 'serve', '--http', '127.0.0.1:0'),
    });
    printTable(
      ['Server', 'Requests a second', '% of the echo'],
      Object.entries(rates).map(([name, rate]) => [
        name,
        rate,
        (100 * rate) / rates['node:http JSON echo'],
      ]),
    );
    printBound('50% of the echo', rates['POST /elastic'] >= rates['node:http JSON echo'] / 2);
  } finally {
    for (const server of servers) server.kill();
    rmSync(folder, { recursive: true, force: true });
  }
}

function requestsPerSecond(url: string, script: string): number {
  const report = execFileSync('wrk', ['-t1', '-c16', '-d3s', '-s', script, url], {
    encoding: 'utf8',
  });
  if (/Non-2xx|Socket errors/.test(report)) throw new Error(report);
  return Number(/Requests\/sec:\s+([\d.]+)/.exec(report)?.[1]);
}
