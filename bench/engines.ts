import { withEngines } from '../scripts/engines/with-engines.js';
import { benchIdsMemory } from './ids-memory.js';
import { benchOptimizer } from './optimizer.js';

/** On the servers in HARVESTQL_ENGINES, or else on all, which it starts. */
export async function benchEngines(): Promise<void> {
  const { HARVESTQL_ENGINES } = process.env;
  await (HARVESTQL_ENGINES ? benchOn({ HARVESTQL_ENGINES }) : withEngines([], 'free', benchOn));
}

async function benchOn({ HARVESTQL_ENGINES }: { HARVESTQL_ENGINES: string }): Promise<void> {
  const engines = HARVESTQL_ENGINES.split(',').map((entry) => {
    const [name = '', url = name] = entry.split('=');
    return { name, url };
  });
  await benchOptimizer(engines);
  await benchIdsMemory((engines.find(({ name }) => name === 'es8') ?? engines[0])?.url ?? '');
}
