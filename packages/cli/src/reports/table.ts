import { count } from '@harvestql/core/support';
import { printable } from '../output/terminal.js';

export type Cell = string | number;

const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];
const BAR_WIDTH = { least: 10, most: 30 };
const LEAST_TEXT = 20;

/** Text stands to the left, and counts to the right. On a terminal, each line ends in a bar. */
export function drawTable(
  head: readonly string[],
  lines: readonly (readonly Cell[])[],
  shares?: readonly number[],
): string {
  const isCount = head.map((_, at) => lines.some((line) => typeof line[at] === 'number'));
  const texts = [head, ...lines].map((line) => line.map(textOf));
  const widths = head.map((_, at) =>
    texts.reduce((widest, line) => Math.max(widest, line[at]?.length ?? 0), 0),
  );
  const { isTTY, columns } = process.stdout;
  const room = (): number => (columns || 80) - widths.reduce((sum, width) => sum + width + 2, 1);
  const hasBars = isTTY && shares !== undefined;
  if (hasBars && room() < BAR_WIDTH.least) {
    const [own = 0] = widths;
    widths[0] = Math.min(own, Math.max(LEAST_TEXT, own + room() - BAR_WIDTH.least));
  }
  const barWidth = Math.max(BAR_WIDTH.least, Math.min(BAR_WIDTH.most, room()));
  const drawn = texts.map((line, number) => {
    const cells = line.map((text, at) => fit(text, widths[at] as number, isCount[at] as boolean));
    const share = hasBars ? shares[number - 1] : undefined;
    return [...cells, share === undefined ? '' : bar(share, barWidth)].join('  ').trimEnd();
  });
  return drawn.join('\n');
}

function textOf(cell: Cell): string {
  return typeof cell === 'number' ? count(cell) : printable(cell).replaceAll('\n', '\\n');
}

function fit(text: string, width: number, isCount: boolean): string {
  if (text.length > width) return `${text.slice(0, width - 1).toWellFormed()}…`;
  return isCount ? text.padStart(width) : text.padEnd(width);
}

/** Any count above 0 shows. */
function bar(share: number, width: number): string {
  const eighths = share > 0 ? Math.max(1, Math.round(Math.min(share, 1) * width * 8)) : 0;
  return '█'.repeat(eighths >> 3) + EIGHTHS[eighths % 8];
}
