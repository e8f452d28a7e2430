// For targets and front ends that must read text and values exactly as the compiler does.
export { startsAsJson } from './parse/content-start.js';
export { decodeText, detectEncoding } from './parse/decode-text.js';
export { parseJson } from './parse/read-json.js';
export { regexpMatcher } from './text/automaton.js';
export { editsFor, standardWords } from './text/words.js';
export { indexedValue } from './values/indexed-value.js';
