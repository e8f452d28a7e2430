import { launch, type Engine } from './launch.js';
import { releasesNamed } from './releases.js';
import { SECURED } from './secured.js';

interface EngineVariables {
  readonly HARVESTQL_ENGINES: string;
  readonly HARVESTQL_SECURED_ENGINE?: string;
}

/** Starts the named engines or all, and stops them when the work ends or is interrupted. */
export async function withEngines(
  names: readonly string[],
  ports: 'fixed' | 'free',
  work: (variables: EngineVariables, interrupted: AbortSignal) => Promise<unknown>,
): Promise<void> {
  const engines: Engine[] = [];
  const interrupt = new AbortController();
  const stopAll = (): Promise<unknown> => Promise.all(engines.map((engine) => engine.stop()));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => {
      interrupt.abort();
      void stopAll().then(() => process.exit(130));
    });
  }
  try {
    let secured: Engine | undefined;
    for (const release of releasesNamed(names)) {
      engines.push(await launch(release, ports === 'fixed' ? release.port : 0));
      if (release.name !== 'es8') continue;
      engines.push((secured = await launch(release, ports === 'fixed' ? 19218 : 0, SECURED)));
    }
    console.log(`Starting ${engines.length} servers`);
    await Promise.all(engines.map((engine) => engine.ready()));
    const open = engines.filter((engine) => engine !== secured);
    const HARVESTQL_ENGINES = open.map(({ name, url }) => `${name}=${url}`).join(',');
    const variables = {
      HARVESTQL_ENGINES,
      ...(secured && { HARVESTQL_SECURED_ENGINE: secured.url }),
    };
    await work(variables, interrupt.signal);
  } catch (thrown) {
    if (!interrupt.signal.aborted) console.error(thrown instanceof Error ? thrown.message : thrown);
    process.exitCode = 1;
  } finally {
    await stopAll();
  }
}
