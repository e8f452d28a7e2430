export { DEFAULT_FORMAT, parseFormats, type CalendarFormat } from './formats.js';
export { indexFormatOf } from './index-format.js';
export { holdsOnlyDays } from './only-days.js';
export { dateParts } from './parts.js';
export { dateReader, readDate } from './read-date.js';
export { writeDate } from './write-date.js';
