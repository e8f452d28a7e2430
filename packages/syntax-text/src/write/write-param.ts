import type { Param } from '@harvestql/core';
import { SIGNS } from '../vocabulary.js';
import { writeName } from './write-name.js';
import { writeNamedList, writeReference, writeValue, type IsRow } from './write-value.js';

const SIGN_OF = new Map([...SIGNS].map(([sign, operator]) => [operator, sign]));

export function writeParam(param: Param, isRow: IsRow, writeField = writeName): string {
  const { id, options = {} } = param;
  const names = id === undefined ? ['record'] : [id].flat().map((name) => writeField(name));
  const subject = Array.isArray(id) ? `[${names.join(', ')}]` : names.join('');
  const withOptions = Object.keys(options).length > 0 ? ` with ${writeValue(options)}` : '';
  const test = writeTest(param.operator.toLowerCase(), param.values ?? param.value, isRow);
  return `${subject} ${test}${withOptions}`;
}

export function hasSign(operator: string): boolean {
  return SIGN_OF.has(operator.toLowerCase());
}

function writeTest(operator: string, value: unknown, isRow: IsRow): string {
  const list = writeNamedList(value);
  const operand = (): string => list ?? writeReference(value, isRow) ?? writeValue(value);
  const sign = SIGN_OF.get(operator);
  if (sign && value !== undefined) return `${sign} ${operand()}`;
  const name = operator.replace(/^-/, '');
  const not = name === operator ? '' : 'not ';
  if (name === 'one' && (list || Array.isArray(value))) return `${not}in ${operand()}`;
  if (name === 'range' && Array.isArray(value) && value.length === 2) {
    const references = value.map((end) => writeReference(end, isRow));
    const ends = value.map((end, at) => references[at] ?? (end === null ? '' : writeValue(end)));
    return `${not}in ${ends.join(references.some(Boolean) ? ' .. ' : '..').trim()}`;
  }
  return `${not}${writeName(name)}${value === undefined ? '' : ` ${operand()}`}`;
}
