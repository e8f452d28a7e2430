export { textSyntax, type TextSyntaxOptions } from './text-syntax.js';
export { toText, type ToTextOptions } from './write/to-text.js';
