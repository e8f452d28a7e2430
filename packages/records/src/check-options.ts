import { SetupError } from '@harvestql/core';
import { checkOptionNames } from '@harvestql/core/support';
import type { RecordOptions } from './record-set.js';

interface Rule {
  isValid(value: unknown): boolean;
  /** Ends the sentence "It must be …". */
  readonly expected: string;
}

const NAME: Rule = {
  isValid: (value) => typeof value === 'string' && value !== '',
  expected: 'a name',
};
const CALLBACK: Rule = { isValid: (value) => typeof value === 'function', expected: 'a function' };

const RULES: Record<keyof RecordOptions, Rule | undefined> = {
  idField: NAME,
  mainTable: NAME,
  linkField: NAME,
  delimiter: {
    isValid: (value) => typeof value === 'string' && /^[^"\r\n]$/.test(value),
    expected: 'one character',
  },
  encoding: { isValid: isEncoding, expected: 'the name of an encoding, such as windows-1252' },
  headerLine: wholeNumber(1, 10_000),
  decimal: oneOf('point', 'comma'),
  dateOrder: oneOf('day-first', 'month-first'),
  firstYear: wholeNumber(1000, 9900),
  mapping: undefined,
  scratch: undefined,
  onePass: undefined,
  onNotice: CALLBACK,
  onProgress: CALLBACK,
};

export function checkOptions(options: RecordOptions): void {
  checkOptionNames('openRecords', options, Object.keys(RULES));
  for (const [name, value] of Object.entries(options)) {
    const rule = RULES[name as keyof RecordOptions];
    if (value === undefined || !rule || rule.isValid(value)) continue;
    throw new SetupError(`"${name}" must be ${rule.expected}.`);
  }
}

function oneOf(...words: string[]): Rule {
  return { isValid: (value) => words.includes(value as string), expected: words.join(' or ') };
}

function wholeNumber(least: number, most: number): Rule {
  const isValid = (value: unknown): boolean =>
    Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
  return { isValid, expected: `a whole number from ${least} to ${most}` };
}

function isEncoding(label: unknown): boolean {
  try {
    return new TextDecoder(label as string).encoding !== '';
  } catch {
    return false;
  }
}
