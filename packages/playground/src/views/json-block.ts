import { jsonLanguage } from '@codemirror/lang-json';
import { classHighlighter, highlightCode } from '@lezer/highlight';
import { create } from '../dom.js';

const WIDTH = 50;
const LONGEST_HIGHLIGHTED = 100_000;

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, v]) => `${JSON.stringify(key)}: ${inline(v)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

/** Indented, but with what fits on one line kept there. `column` is where the value starts. */
export function formatJson(value: unknown, indent = '', column = 0): string {
  const line = inline(value);
  if (typeof value !== 'object' || value === null || column + line.length <= WIDTH) return line;
  const isList = Array.isArray(value);
  const members = Object.entries(value).map(([key, member]) => ({
    label: isList ? '' : `${JSON.stringify(key)}: `,
    member,
  }));
  const [only] = members;
  // Clauses are chains of objects with one key, which would otherwise march off to the right.
  if (!isList && members.length === 1 && only && column + only.label.length + 3 <= WIDTH / 1.5) {
    return `{ ${only.label}${formatJson(only.member, indent, column + only.label.length + 2)} }`;
  }
  const inner = `${indent}  `;
  const lines = members.map(
    ({ label, member }) => inner + label + formatJson(member, inner, inner.length + label.length),
  );
  return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

export function jsonBlock(value: unknown): HTMLElement {
  const text = formatJson(value);
  // It may scroll, so the keyboard must reach it.
  const block = create('pre', { tabIndex: 0 });
  if (text.length > LONGEST_HIGHLIGHTED) block.append(text);
  else {
    highlightCode(
      text,
      jsonLanguage.parser.parse(text),
      classHighlighter,
      (code, className) => block.append(className ? create('span', { className }, code) : code),
      () => block.append('\n'),
    );
  }
  return block;
}
