// usage: test-engines.ts [WORD...]   Runs the engine tests whose path has any WORD, or all.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { withEngines } from './engines/with-engines.js';

async function runTests(variables: object, signal?: AbortSignal): Promise<void> {
  const args = ['--import', 'tsx', 'scripts/run-tests.ts', 'engines', ...process.argv.slice(2)];
  const env = { ...process.env, ...variables };
  const [code] = await once(
    spawn(process.execPath, args, { env, stdio: 'inherit', signal }),
    'exit',
  );
  process.exitCode = code ?? 1;
}

await (process.env.HARVESTQL_ENGINES ? runTests({}) : withEngines([], 'free', runTests));
