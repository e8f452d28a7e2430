import * as assert from 'uvu/assert';

/** Most of the time goes in waiting for an engine, so all work at once. Each failure names its own. */
export async function onEach<Engine extends { name: string }>(
  engines: Engine[],
  work: (engine: Engine) => Promise<void>,
) {
  const results = await Promise.allSettled(engines.map(work));
  const failures = results.flatMap((result, at) =>
    result.status === 'rejected'
      ? `${engines[at].name}: ${result.reason.message}\n${result.reason.details ?? ''}`
      : [],
  );
  assert.ok(failures.length === 0, failures.join('\n'));
}
