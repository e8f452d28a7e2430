import { jsonLanguage } from '@codemirror/lang-json';
import { classHighlighter, highlightCode } from '@lezer/highlight';
import { create } from '../dom.js';

const WIDTH = 50;
const LONGEST_HIGHLIGHTED = 100_000;

/** Indented, but with what fits on one line kept there. */
export function formatJson(value: unknown, indent = '', used = 0): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const [open, close] = isList ? '[]' : '{}';
  const members = Object.entries(value).map(([key, member]) => {
    const label = isList ? '' : `${JSON.stringify(key)}: `;
    return label + formatJson(member, `${indent}  `, label.length);
  });
  const padding = isList || members.length === 0 ? '' : ' ';
  const line = `${open}${padding}${members.join(', ')}${padding}${close}`;
  if (indent.length + used + line.length <= WIDTH || members.length === 0) return line;
  return `${open}\n${members.map((member) => `${indent}  ${member}`).join(',\n')}\n${indent}${close}`;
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
