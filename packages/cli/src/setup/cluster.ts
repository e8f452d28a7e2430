import { resolve } from 'node:path';
import { SetupError } from '@harvestql/core';
import {
  createEvaluator,
  isRunnable,
  type ClusterOptions,
  type Credentials,
  type Evaluator,
} from '@harvestql/evaluator';
import { readFile } from '../files.js';
import type { Flags, Settings } from './settings.js';
import { pluginTargets } from './target.js';

export interface ClusterFlags extends Flags {
  readonly url?: string;
  readonly index?: string;
  readonly timeout?: string;
  readonly pageSize?: string;
}

/** The index, and the options of a connection. Gives nothing if no cluster is named. */
export function clusterOf(
  settings: Settings,
  flags: ClusterFlags,
): (ClusterOptions & { readonly index: string }) | undefined {
  const { cluster } = settings.config;
  const { url = cluster?.url, index = cluster?.index, timeout } = flags;
  if (url === undefined && index === undefined) return undefined;
  if (url === undefined || index === undefined) {
    throw new SetupError('Give both --url and --index.');
  }
  if (timeout !== undefined && !(Number(timeout) > 0)) {
    throw new SetupError('--timeout takes a number of seconds.');
  }
  const timeoutMs = timeout ? Math.ceil(Number(timeout) * 1000) : cluster?.timeoutMs;
  return { ...credentialsOf(settings, url), url, index, timeoutMs };
}

/** Gives nothing if no cluster is named. */
export function evaluatorOf(settings: Settings, flags: ClusterFlags): Evaluator | undefined {
  const cluster = clusterOf(settings, flags);
  if (!cluster) return undefined;
  const { options, mapping, target, config } = settings;
  if (flags.pageSize !== undefined && !/^0*[1-9]\d*$/.test(flags.pageSize)) {
    throw new SetupError('--page-size takes a whole number above 0.');
  }
  return createEvaluator({
    ...options,
    ...cluster,
    ...(mapping && { mapping, schema: undefined }),
    target,
    engineLimits: config.engineLimits,
    maxWork: config.maxWork,
    pageSize: flags.pageSize ? Number(flags.pageSize) : config.cluster?.pageSize,
  });
}

/** For a command that also prints output, which a cluster need not be able to run. */
export function withRunnableTarget(settings: Settings): Settings {
  const { target } = settings;
  return !target || isRunnable(target) ? settings : { ...settings, target: undefined };
}

/** Whether `--index` may be meant for the target alone, which writes it into its output. */
export function isIndexForTarget(settings: Settings, flags: ClusterFlags): boolean {
  const { target, options, config } = settings;
  const name = flags.target ?? config.target;
  const isPlugins = typeof name === 'string' && pluginTargets(options.plugins).includes(name);
  return target !== undefined && (isPlugins || !isRunnable(target));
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
