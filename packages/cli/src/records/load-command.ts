import { SetupError } from '@harvestql/core';
import { count, quote } from '@harvestql/core/support';
import { loadRecords } from '@harvestql/records/node';
import { print } from '../output/stdout.js';
import { printWarning } from '../output/terminal.js';
import { untilStopped } from '../run/until-stopped.js';
import { connectionOf } from '../setup/connection.js';
import type { Flags } from '../setup/options.js';
import { loadSettings } from '../setup/settings.js';
import { recordsOf } from './open.js';
import { createStatusLine, describeProgress } from './status-line.js';

export async function load(flags: Flags): Promise<void> {
  const settings = await loadSettings(flags);
  const { url, index } = settings.options;
  if ((url ?? index) === undefined)
    throw new SetupError('Name the new index with --url and --index.');
  if (flags.target !== undefined) printWarning('--target has no effect on load.');
  const cluster = connectionOf(settings);
  const status = createStatusLine();
  const records = recordsOf(settings, { onePass: true, status });
  let unremoved: Error | undefined;
  await untilStopped(async (signal) => {
    try {
      const total = await loadRecords(records, {
        ...cluster,
        signal,
        onProgress: (progress) => status.show(() => describeProgress(progress, 'Loading')),
        onWait: () => status.show(() => 'Waiting, as the cluster is too busy (HTTP 429)'),
      }).finally(status.clear);
      const amount = `${count(total)} ${total === 1 ? 'record' : 'records'}`;
      if (flags.json) await print(JSON.stringify({ ok: true, count: total }));
      else process.stderr.write(`Loaded ${amount} into ${quote(cluster.index)}.\n`);
    } catch (thrown) {
      // An abort is silent, but not the news that it left an index behind.
      if (signal.aborted && thrown !== signal.reason) unremoved = thrown as Error;
      throw thrown;
    } finally {
      await records.close();
    }
  });
  if (unremoved) throw unremoved;
}
