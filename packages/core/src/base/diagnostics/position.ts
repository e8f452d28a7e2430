import type { Position, Span } from './diagnostic.js';

/** Indexes the lines of a text once, for any number of spans. */
export function positionFinder(text: string): (span: Span) => Position {
  const lineBreak = /\r\n?|\n/g;
  const lineStarts = [0];
  let scanned = 0;

  function find(offset: number): [line: number, column: number] {
    while (scanned <= offset) {
      scanned = lineBreak.test(text) ? lineBreak.lastIndex : Infinity;
      lineStarts.push(scanned);
    }
    const index = lineStarts.findLastIndex((start) => start <= offset);
    return [index + 1, offset - (lineStarts[index] ?? 0) + 1];
  }

  return ({ start, end }) => {
    const [line, column] = find(start);
    const [endLine, endColumn] = find(end);
    return { line, column, endLine, endColumn };
  };
}
