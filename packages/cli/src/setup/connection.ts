import { SetupError } from '@harvestql/core';
import type { ClusterOptions, Credentials } from '@harvestql/evaluator';
import { readFile } from '../files.js';
import type { Settings } from './settings.js';

/** The index, and how to reach its cluster. */
export function connectionOf(settings: Settings): ClusterOptions & { readonly index: string } {
  const { url, index, timeoutMs } = settings.options;
  if (url === undefined || index === undefined) {
    throw new SetupError('Give both --url and --index.');
  }
  return { ...credentialsOf(settings, url), url, index, timeoutMs };
}

function credentialsOf({ config: { cluster = {} }, options }: Settings, url: string): Credentials {
  const { HARVESTQL_USERNAME, HARVESTQL_PASSWORD, HARVESTQL_API_KEY, HARVESTQL_CA_FILE } =
    process.env;
  // The config's account belongs to the config's cluster, not to any other that --url names.
  const isOwn = cluster.url === undefined || originOf(cluster.url) === originOf(url);
  const saved = isOwn && !HARVESTQL_API_KEY && !HARVESTQL_USERNAME ? cluster : {};
  const caFile = HARVESTQL_CA_FILE || options.caFile;
  return {
    username: HARVESTQL_USERNAME || saved.username,
    password: HARVESTQL_PASSWORD || saved.password,
    apiKey: HARVESTQL_API_KEY || saved.apiKey,
    ca: caFile ? readFile('the CA file', caFile).toString() : undefined,
  };
}

function originOf(url: string): string {
  return URL.canParse(url) ? new URL(url).origin : url;
}
