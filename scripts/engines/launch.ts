import { execFileSync, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { commandOf, HEAP } from './command-line.js';
import { findJdk } from './find-jdk.js';
import { install } from './install.js';
import type { Release } from './releases.js';

export interface Engine {
  readonly name: string;
  readonly url: string;
  /** Rejects if the server ends, or is not up in time. */
  ready(): Promise<void>;
  stop(): Promise<void>;
}

export interface Extras {
  readonly settings?: Readonly<Record<string, unknown>>;
  /** More files for its config folder, by name. */
  readonly files?: Readonly<Record<string, string>>;
}

const START_TIMEOUT_MS = 600_000;
const NOBODY = 65_534;

/** Starts a server on loopback, in a fresh copy of its release. Port 0 takes a free one. */
export async function launch(
  release: Release,
  wanted: number,
  extras: Extras = {},
): Promise<Engine> {
  const jdk = findJdk(release.leastJdk);
  const port = await claimPort(wanted);
  const home = fs.mkdtempSync(join(tmpdir(), `harvestql-${release.name}-`));
  fs.cpSync(install(release), home, { recursive: true });
  configure(release, home, port, extras);

  const log = join(home, 'output.log');
  const output = fs.openSync(log, 'w');
  const options: SpawnOptions = { cwd: home, stdio: ['ignore', output, output], detached: true };
  // The servers refuse to run as root.
  if (process.getuid?.() === 0) {
    execFileSync('chown', ['-R', `${NOBODY}:${NOBODY}`, home]);
    Object.assign(options, { uid: NOBODY, gid: NOBODY });
  }
  const prefix = release.product === 'opensearch' ? 'OPENSEARCH' : 'ES';
  const java = { [`${prefix}_JAVA_HOME`]: jdk, [`${prefix}_JAVA_OPTS`]: HEAP.join(' ') };
  const [command, ...args] = commandOf(release, home, jdk);
  const server = spawn(command, args, { ...options, env: { ...process.env, ...java } });
  fs.closeSync(output);
  let hasEnded = false;
  const ended = once(server, 'exit')
    .catch(() => undefined)
    .then(() => (hasEnded = true));
  // Its own process group, since the launchers start the server as a child.
  const kill = (): void => {
    if (!hasEnded && server.pid !== undefined) process.kill(-server.pid, 'SIGKILL');
  };
  process.once('exit', kill);

  const url = `http://127.0.0.1:${port}`;
  return {
    name: release.name,
    url,
    async ready() {
      const deadline = Date.now() + START_TIMEOUT_MS;
      while (!(await answers(url))) {
        if (hasEnded || Date.now() > deadline) {
          const lastLines = fs.readFileSync(log, 'utf8').split('\n').slice(-20).join('\n');
          throw new Error(`${release.name} did not start:\n${lastLines}`);
        }
        await sleep(500);
      }
    },
    async stop() {
      kill();
      await ended;
      fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/** Fails if the port is taken, so that no test runs on a stranger's server. */
async function claimPort(wanted: number): Promise<number> {
  const probe = createServer().listen(wanted, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as { port: number };
  await once(probe.close(), 'close');
  return port;
}

function configure({ name, product }: Release, home: string, port: number, extras: Extras): void {
  const transportPort = ['es5', 'es6'].includes(name) ? 'transport.tcp.port' : 'transport.port';
  const settings = {
    'network.host': '127.0.0.1',
    'http.port': port,
    'cluster.routing.allocation.disk.threshold_enabled': false,
    ...(name === 'es2'
      ? { 'node.local': true }
      : { 'discovery.type': 'single-node', [transportPort]: 0 }),
    ...(['es7', 'es8'].includes(name) && { 'xpack.security.enabled': false }),
    ...extras.settings,
  };
  const yaml = Object.entries(settings).map(([key, value]) => `${key}: ${value}\n`);
  const files = { [`${product}.yml`]: yaml.join(''), ...extras.files };
  for (const [file, text] of Object.entries(files))
    fs.writeFileSync(join(home, 'config', file), text);
  fs.copyFileSync(new URL('BareNode.java', import.meta.url), join(home, 'BareNode.java'));
}

async function answers(url: string): Promise<boolean> {
  const health = `${url}/_cluster/health?wait_for_status=yellow`;
  const response = await fetch(health, { signal: AbortSignal.timeout(5000) }).catch(
    () => undefined,
  );
  return response?.ok === true || response?.status === 401;
}
