// Small helpers that the harvestql packages share. Not for plugins: they may change in any release.
export { checkOptionNames } from './base/diagnostics/options.js';
export { isObject, messageOf, type Data } from './base/support/data.js';
export { count, didYouMean, either, quote } from './base/support/wording.js';
