import { SetupError } from '@harvestql/core';
import { checkOptionNames } from '@harvestql/core/support';
import type { RecordOptions } from './record-set.js';

type Rule = readonly [isValid: (value: unknown) => boolean, expected: string];

const NAME: Rule = [(value) => typeof value === 'string' && value !== '', 'a name'];
const CALLBACK: Rule = [(value) => typeof value === 'function', 'a function'];

const RULES: Record<keyof RecordOptions, Rule | undefined> = {
  idField: NAME,
  mainTable: NAME,
  linkField: NAME,
  delimiter: [(value) => typeof value === 'string' && /^[^"\r\n]$/.test(value), 'one character'],
  encoding: [isEncoding, 'the name of an encoding, such as windows-1252'],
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
    if (value === undefined || !rule || rule[0](value)) continue;
    throw new SetupError(`"${name}" must be ${rule[1]}.`);
  }
}

function oneOf(...words: string[]): Rule {
  return [(value) => words.includes(value as string), words.join(' or ')];
}

function wholeNumber(least: number, most: number): Rule {
  const isValid = (value: unknown): boolean =>
    Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
  return [isValid, `a whole number from ${least} to ${most}`];
}

function isEncoding(label: unknown): boolean {
  try {
    return new TextDecoder(label as string).encoding !== '';
  } catch {
    return false;
  }
}
