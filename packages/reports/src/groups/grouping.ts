import { quote } from '@harvestql/core/support';
import { badOption } from '../refusal.js';
import type { Grouping } from '../results.js';

const PERIODS = ['year', 'quarter', 'month', 'week', 'day'] as const;
const FORMS = `Write FIELD, FIELD:10, FIELD:age:10, or FIELD:year (also ${PERIODS.slice(1).join(', ')}).`;

/** `isField` settles a name that has a colon in it. */
export function readGrouping(text: string, isField: (path: string) => boolean): Grouping {
  if (!text.includes(':') || isField(text)) return { field: text, kind: 'value' };
  const [, aged, years = '1'] = /^(.+):age(?::([^:]*))?$/.exec(text) ?? [];
  if (aged !== undefined) {
    if (/^[1-9]\d{0,2}$/.test(years)) return { field: aged, kind: 'age', width: Number(years) };
    throw badOption(`An age band takes a whole number of years from 1, not ${quote(years)}.`);
  }
  const colon = text.lastIndexOf(':');
  const [field, suffix] = [text.slice(0, colon), text.slice(colon + 1)];
  const period = PERIODS.find((name) => name === suffix);
  if (period) return { field, kind: 'period', period };
  const isWidth = /^\d*\.?\d+$/.test(suffix) && suffix.length <= 15 && Number(suffix) > 0;
  if (isWidth) return { field, kind: 'width', width: Number(suffix) };
  throw badOption(`${quote(suffix)} is no period, and no width above 0.`, FORMS);
}
