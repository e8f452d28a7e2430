export type { Config } from './setup/config.js';
