export type { ClusterOptions, SendOptions } from './connection/cluster.js';
export { connectCluster, type ClusterConnection } from './connection/connect-cluster.js';
export type { ClusterClient, ClusterRequest, Credentials } from './connection/connection.js';
export { elasticsearchBackend } from './elasticsearch-backend.js';
export { isRunnable } from './indices/targets.js';
export type { ElasticsearchOptions } from './options.js';
