import { resolve } from 'node:path';
import { SetupError } from '@harvestql/core';
import { createEvaluator, type Credentials, type Evaluator } from '@harvestql/evaluator';
import { readFile } from '../files.js';
import type { Flags, Settings } from './settings.js';

export interface ClusterFlags extends Flags {
  readonly url?: string;
  readonly index?: string;
  readonly timeout?: string;
}

/** Gives nothing if no cluster is named. */
export function evaluatorOf(settings: Settings, flags: ClusterFlags): Evaluator | undefined {
  const { options, target, config } = settings;
  const { url = config.cluster?.url, index = config.cluster?.index } = flags;
  if (url === undefined && index === undefined) return undefined;
  if (url === undefined || index === undefined)
    throw new SetupError('Give both --url and --index.');
  if (flags.timeout !== undefined && !(Number(flags.timeout) > 0)) {
    throw new SetupError('--timeout takes a number of seconds.');
  }
  return createEvaluator({
    ...options,
    ...credentialsOf(settings, url),
    url,
    index,
    target,
    engineLimits: config.engineLimits,
    timeoutMs: flags.timeout ? Math.ceil(Number(flags.timeout) * 1000) : config.cluster?.timeoutMs,
  });
}

function credentialsOf({ config: { cluster = {} }, folder }: Settings, url: string): Credentials {
  const { HARVESTQL_USERNAME, HARVESTQL_PASSWORD, HARVESTQL_API_KEY, HARVESTQL_CA_FILE } =
    process.env;
  // The config's account belongs to the config's cluster, not to any other that --url names.
  const isOwn = cluster.url === undefined || originOf(cluster.url) === originOf(url);
  const saved = isOwn && !HARVESTQL_API_KEY && !HARVESTQL_USERNAME ? cluster : {};
  const caFile = HARVESTQL_CA_FILE || (cluster.caFile && resolve(folder, cluster.caFile));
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
