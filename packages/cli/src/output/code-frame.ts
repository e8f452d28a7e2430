import type { Diagnostic } from '@harvestql/core';
import { printable, type Paint } from './terminal.js';

const COLOURS = { error: 'red', warning: 'yellow' } as const;
const WIDTH = 100;
const LEAD = 40;
const WIDE = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;

export function drawDiagnostic(
  diagnostic: Diagnostic,
  fileName: string,
  lines: readonly string[],
  paint: Paint,
): string {
  const { severity, code, message, pointer, hint, line, column } = diagnostic;
  const place = line === undefined ? fileName : `${fileName}:${line}:${column}`;
  const margin = ' '.repeat(String(line ?? 1).length);
  return [
    `${paint([COLOURS[severity], 'bold'], printable(`${severity}[${code}]`))}: ${paint('bold', printable(message))}`,
    // A command without a query has no place to name.
    ...(place === ''
      ? []
      : [
          `${margin}${paint('dim', '-->')} ${printable(place)}${pointer && paint('dim', ` at ${printable(pointer)}`)}`,
        ]),
    ...drawFrame(diagnostic, lines, margin, paint),
    ...(hint
      ? [`${margin} ${paint('dim', '=')} ${paint('cyan', 'hint')}: ${printable(hint)}`]
      : []),
  ].join('\n');
}

function drawFrame(
  { severity, line, column = 1, endLine, endColumn = column }: Diagnostic,
  lines: readonly string[],
  margin: string,
  paint: Paint,
): string[] {
  const text = line === undefined ? undefined : lines[line - 1];
  if (line === undefined || text === undefined) return [];
  // Minified JSON is one long line, of which only the place itself is of use.
  const from = text.length > WIDTH ? Math.max(0, column - 1 - LEAD) : 0;
  const to = from + WIDTH;
  const cut = (whole: string, end = Infinity): string =>
    printable((from > 0 ? '…' : '') + whole.slice(from, Math.min(to, end)));
  const shown = (whole: string): string => cut(whole) + (whole.length > to ? '…' : '');
  const indent = widthOf(cut(text, column - 1));
  const length = widthOf(cut(text, endLine === line ? endColumn - 1 : Infinity)) - indent;
  const numbered = (number: number, whole: string): string =>
    `${paint('dim', `${String(number).padStart(margin.length)} |`)} ${shown(whole)}`;
  const before = from === 0 ? lines[line - 2] : undefined;
  return [
    ...(before?.trim() ? [numbered(line - 1, before)] : []),
    numbered(line, text),
    `${paint('dim', `${margin} |`)} ${' '.repeat(indent)}${paint(COLOURS[severity], '^'.repeat(Math.max(1, length)))}`,
  ];
}

function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '').replace(WIDE, '  ')].length;
}
