export type { Selector } from '../run/selector.js';
export { count } from './count.js';
export { ids } from './ids.js';
