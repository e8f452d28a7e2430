export type { Server, ServerOptions } from './options.js';
export { startServer } from './start-server.js';
