import { quote } from '@harvestql/core/support';
import type { DecimalMark } from '../infer/number-spellings.js';
import { errorAt, placeOf } from '../read/places.js';
import type { Column, SurveyedTable } from './column.js';

/**
 * Decides whether a column's numbers have a decimal point or a decimal comma. By itself, 1,234 may
 * be a little over one, or over a thousand. The first of these holds:
 *
 * 1. The option `decimal`.
 * 2. The column's own evidence: beside 1,5 it is 1.234, and beside 1.5 or 1,234,567 it is 1234.
 *    If there is evidence for both marks, the one with more wins, and the other's cells are text.
 * 3. The rest of the file. See `markOfTable`.
 *
 * It gives nothing if the column's cells are to stay as they are written.
 */
export function decideDecimalMark(column: Column, table: SurveyedTable): DecimalMark | undefined {
  const { numbers, plain } = column.survey;
  if (numbers.count === 0) return undefined;
  const mark = table.context.options.decimal ?? markOfColumn(column, table);
  if (mark !== undefined) return mark;
  if (numbers.firstAmbiguousLine !== undefined) return markOfTable(column, table);
  // No number is in doubt, as 1'234 is not, so either mark would do.
  return plain.texts === 0 ? 'point' : undefined;
}

function markOfColumn(column: Column, table: SurveyedTable): DecimalMark | undefined {
  const { numbers, plain, hasFraction } = column.survey;
  // Among words, 192.168.100.200 is an address, and no evidence of points between thousands.
  const supported = hasFraction || plain.texts === 0 ? numbers.supported() : [];
  // Where commas also separate the cells, "1,2" may as well be a list.
  const mayBeLists = supported[0] === 'comma' && table.delimiter === ',';
  const isOverruled = mayBeLists && marksOfOtherColumns(column, table).has('point');
  const mark = isOverruled ? 'point' : supported[0];
  const contrary = supported.find((other) => other !== mark);

  function warn(about: DecimalMark, what: string): void {
    const place = placeOf(table.input, numbers.evidence[about].firstLine ?? 0);
    table.context.notify('unread-values', `${place}: the column ${quote(column.name)} ${what}`);
  }
  if (contrary) {
    const what = `is read with a decimal ${mark}, so its values with a decimal ${contrary} are text. --decimal chooses the mark.`;
    warn(contrary, what);
  } else if (mayBeLists) {
    const what =
      'is read with a decimal comma. To keep values like 1,5 as text, give --decimal point.';
    warn('comma', what);
  }
  return mark;
}

/**
 * For a column whose numbers are all like 1,234 or 1.234. It takes the mark that the other columns
 * agree on. Failing that, 1.234 has a decimal point, unless decimal commas elsewhere or semicolons
 * between the cells suggest a European file. Otherwise a column of mostly words stays text, and
 * any other is an error.
 */
function markOfTable(column: Column, table: SurveyedTable): DecimalMark | undefined {
  const { numbers, plain } = column.survey;
  const { input, delimiter } = table;
  const marks = marksOfOtherColumns(column, table);
  if (marks.size === 1 && marks.has('point')) return 'point';
  if (marks.size === 1 && delimiter !== ',') return 'comma';
  // As it is written, 1,234 counts as text, and 1.234 as a number.
  const hasCommas = numbers.counts().texts > 0;
  const seemsEuropean = marks.has('comma') || delimiter === ';';
  if (!hasCommas && !seemsEuropean) return 'point';
  if (plain.texts > numbers.count + plain.numbers) return undefined;
  const reason = `the column ${quote(column.name)} has a number like ${hasCommas ? '1,234' : '1.234'}, whose mark may start a fraction or separate thousands. Give --decimal point or --decimal comma.`;
  throw errorAt(input, numbers.firstAmbiguousLine ?? 0, reason);
}

/** The best supported mark of each other column that has a fraction. */
function marksOfOtherColumns(column: Column, { columns }: SurveyedTable): Set<DecimalMark> {
  const others = columns.filter((other) => other !== column && other.survey.hasFraction);
  return new Set(others.flatMap(({ survey }) => survey.numbers.supported().slice(0, 1)));
}
