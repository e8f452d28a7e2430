export type { Server, ServerOptions, ValueRoute } from './options.js';
export { startServer } from './start-server.js';
