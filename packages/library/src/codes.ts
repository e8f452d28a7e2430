import { quote } from '@harvestql/core/support';
import { FileFault } from './file-fault.js';

export interface Code {
  readonly value: string | number;
  readonly line: number;
}

const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';

const RUINED: readonly [RegExp, string][] = [
  [/^\d(?:[.,]\d+E[+-]?|E[+-])\d+$/i, 'rounded a long code'],
  [
    new RegExp(`^(?:\\d\\d?-${MONTH}(?:-\\d{2,4})?|${MONTH}-\\d\\d(?:\\d\\d)?)$`),
    'taken a code for a date',
  ],
  [/^#(?:NAME\?|N\/A|(?:VALUE|REF|NUM|DIV\/0)!|#+)$/, 'put an error in the place of a code'],
];

/** A code as it is written, less the spaces around it. Throws if it is no longer the real one. */
export function readCode(written: string, line: number): string {
  // `="007"` is how a file keeps a spreadsheet from reading a number.
  const code = written.trim().replace(/^="(.*)"$/, '$1');
  const [, damage] = RUINED.find(([pattern]) => pattern.test(code)) ?? [];
  if (damage === undefined) return code;
  const hint = 'Export the codes again, with their column formatted as text.';
  throw new FileFault(`${quote(code)} is no code: a spreadsheet has ${damage}.`, line, hint);
}
