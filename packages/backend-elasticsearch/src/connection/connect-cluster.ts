import { checkOptionNames } from '@harvestql/core/support';
import { Cluster, CLUSTER_OPTIONS, type ClusterOptions, type SendOptions } from './cluster.js';
import type { ClusterRequest } from './connection.js';
import { askEngine, type Engine } from './engine.js';

export interface ClusterConnection {
  /** Gives the reply's body. Any status from 300 on, or no answer, throws an `EngineError`. */
  send(request: ClusterRequest, options?: SendOptions): Promise<unknown>;
  /** Gives nothing if the account may not ask. */
  engine(options?: Pick<SendOptions, 'signal'>): Promise<Engine | undefined>;
  close(): Promise<void>;
}

/**
 * For requests of your own, with the evaluator's credentials, deadlines and errors.
 *
 * @example
 * const cluster = connectCluster({ url: 'http://localhost:9200' });
 * await cluster.send({ method: 'POST', path: '/patients/_refresh' }, { repeat: true });
 * await cluster.close();
 */
export function connectCluster(options: ClusterOptions): ClusterConnection {
  checkOptionNames('connectCluster', options, CLUSTER_OPTIONS);
  const cluster = new Cluster(options);
  return {
    send: (request, sending) => cluster.send(request, sending),
    engine: (asking) => askEngine(cluster, asking?.signal),
    close: () => cluster.close(),
  };
}
