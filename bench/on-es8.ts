import { withEngines } from '../scripts/engines/with-engines.js';

const urlIn = (list = ''): string | undefined => /(?:^|,)es8=([^,]+)/.exec(list)?.[1];

/** On the es8 in HARVESTQL_ENGINES, or else on one that it starts. */
export async function onEs8(work: (url: string) => Promise<void>): Promise<void> {
  const url = urlIn(process.env.HARVESTQL_ENGINES);
  if (url) return work(url);
  await withEngines(['es8'], 'free', (env) => work(urlIn(env.HARVESTQL_ENGINES) ?? ''));
}
