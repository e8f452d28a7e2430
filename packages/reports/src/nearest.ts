import type { FieldType, Scalar } from '@harvestql/core';
import { distance } from 'fastest-levenshtein';

/** Of candidates that are as near, the first. */
export function nearestTo(
  wanted: Scalar,
  candidates: readonly Scalar[],
  type: FieldType,
): Scalar | undefined {
  const measure = (value: Scalar): number =>
    type === 'date' ? Date.parse(String(value)) : Number(value);
  const isMeasured = type === 'number' || type === 'date';
  let [nearest, least]: [Scalar | undefined, number] = [undefined, Infinity];
  for (const candidate of candidates) {
    const cost = isMeasured
      ? Math.abs(measure(candidate) - measure(wanted))
      : textCost(folded(wanted), folded(candidate));
    if (cost < least) [nearest, least] = [candidate, cost];
  }
  return nearest;
}

/**
 * The share of letters that differ, plus a penalty: none for a slip of one letter, 1 if one text
 * starts the other ("f" and "female"), 1.5 if it stands inside the other, and otherwise 2.
 */
function textCost(wanted: string, candidate: string): number {
  const edits = distance(wanted, candidate);
  // People seldom get the first letter wrong.
  const weight = wanted[0] === candidate[0] ? 0.9 : 1;
  const share = (weight * edits) / Math.max(wanted.length, candidate.length, 1);
  const [short = '', long = ''] = [wanted, candidate].sort((a, b) => a.length - b.length);
  if (edits === 0 || (edits === 1 && long.length > 3)) return share;
  if (short !== '' && long.startsWith(short)) return 1 + share;
  return (short.length > 2 && long.includes(short) ? 1.5 : 2) + share;
}

function folded(value: Scalar): string {
  return String(value).slice(0, 200).trim().toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
}
