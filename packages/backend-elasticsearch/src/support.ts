// For `createEvaluator` and `planQuery`. Not for plugins: it may change in any release.
export type { Engine } from './connection/engine.js';
export { abilitiesOf } from './indices/abilities.js';
export { ELASTICSEARCH_OPTIONS } from './options.js';
