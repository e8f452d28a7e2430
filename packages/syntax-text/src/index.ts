export { textSyntax, type TextSyntaxOptions } from './text-syntax.js';
export { toText } from './to-text.js';
