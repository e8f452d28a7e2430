import { SetupError } from '@harvestql/core';
import { count, quote } from '@harvestql/core/support';
import { loadRecords } from '@harvestql/records/node';
import { print } from '../output/stdout.js';
import { untilStopped } from '../run/until-stopped.js';
import { clusterOf, type ClusterFlags } from '../setup/cluster.js';
import { loadSettings } from '../setup/settings.js';
import type { RecordFlags } from './flags.js';
import { recordsOf } from './open.js';
import { createStatusLine, describeProgress } from './status-line.js';

export async function load(flags: ClusterFlags & RecordFlags): Promise<void> {
  const settings = await loadSettings(flags);
  const cluster = clusterOf(settings, flags);
  if (!cluster) throw new SetupError('Name the new index with --url and --index.');
  const status = createStatusLine();
  const records = recordsOf(settings, flags, { onePass: true, status });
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
