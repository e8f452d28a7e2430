import { quote } from '@harvestql/core/support';
import type { DecimalMark } from '../infer/number-spellings.js';
import { faultAt, placeOf } from '../reading.js';
import type { Column, TableContext } from './column.js';

/** Gives nothing if the column's cells are to stay as they are written. */
export function markOf(column: Column, table: TableContext): DecimalMark | undefined {
  const { name, survey } = column;
  const { numbers, plain, hasFraction } = survey;
  const { input, delimiter, reading } = table;
  if (numbers.count === 0) return undefined;
  const notify = (mark: DecimalMark, what: string): void => {
    const place = placeOf(input, numbers.proofs[mark].line ?? 0);
    reading.notify('unread-values', `${place}: the column ${quote(name)} ${what}`);
  };
  // Among words, 192.168.100.200 is no number.
  const proved = hasFraction || plain.texts === 0 ? numbers.proved() : [];
  const { decimal } = reading.options;
  // Between commas, "1,2" may as well be a list.
  const isDoubted = !decimal && proved[0] === 'comma' && delimiter === ',';
  const mark =
    isDoubted && marksBeside(column, table).has('point') ? 'point' : (decimal ?? proved[0]);
  const stray = proved.find((other) => other !== mark);
  if (stray && !decimal) {
    notify(
      stray,
      `is read with a decimal ${mark}, so its values with a decimal ${stray} are text. --decimal chooses the mark.`,
    );
  } else if (isDoubted) {
    notify(
      'comma',
      'is read with a decimal comma. To keep values like 1,5 as text, give --decimal point.',
    );
  }
  if (mark || numbers.doubtLine !== undefined) return mark ?? markOfFile(column, table);
  return plain.texts === 0 ? 'point' : undefined;
}

function marksBeside(column: Column, { columns }: TableContext): Set<DecimalMark> {
  const others = columns.filter((other) => other !== column && other.survey.hasFraction);
  return new Set(others.flatMap(({ survey }) => survey.numbers.proved().slice(0, 1)));
}

/** For a column whose own numbers, such as 1,234, do not show it. */
function markOfFile(column: Column, table: TableContext): DecimalMark | undefined {
  const { numbers, plain } = column.survey;
  const { input, delimiter } = table;
  const shown = marksBeside(column, table);
  const hasCommas = numbers.tally().texts > 0;
  if (shown.size === 1 && (shown.has('point') || delimiter !== ',')) return [...shown][0];
  if (!hasCommas && !shown.has('comma') && delimiter !== ';') return 'point';
  if (plain.texts > numbers.count + plain.numbers) return undefined;
  const reason = `the column ${quote(column.name)} has a number like ${hasCommas ? '1,234' : '1.234'}, whose mark may start a fraction or part thousands. Give --decimal point or --decimal comma.`;
  throw faultAt(input, numbers.doubtLine ?? 0, reason);
}
