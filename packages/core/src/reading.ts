// For targets and front ends that must read text and values exactly as the compiler does.
export { startsAsJson } from './stages/parse/content-start.js';
export { decodeText, detectEncoding } from './stages/parse/decode-text.js';
export { parseJson } from './stages/parse/read-json.js';
export { onlyMatch, regexpMatcher } from './base/text/automaton.js';
export { editsFor, standardWords } from './base/text/words.js';
export { indexedValue, isMalformed } from './base/values/indexed-value.js';
export { addressText } from './base/values/addresses.js';
export { addUnits, startOf } from './base/values/calendar.js';
export { dateSpan } from './base/values/date-span.js';
export { isoSpellings } from './base/values/date-spellings.js';
export { referencePeriod } from './base/values/reference-dates.js';
export { referenceNumber } from './base/values/reference-numbers.js';
export { isStopWord, isUnderstood, normalized, wordsIn } from './base/text/analysis.js';
export { isWithinEdits } from './base/text/edit-distance.js';
