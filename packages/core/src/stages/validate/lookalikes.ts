import type { CheckedBranch, CheckedTerm } from '../../base/query/checked-query.js';
import { rowOf } from '../../base/query/rows.js';
import { toQuery } from '../../base/query/to-query.js';
import { quote } from '../../base/support/wording.js';
import type { Checker } from './checker.js';

type Branch = CheckedBranch<CheckedTerm>;

/** Warns of valid branches that look as if they counted rows, or kept to one. */
export function warnOfLookalikes(branch: Branch | undefined, checker: Checker): Branch | undefined {
  if (branch?.operator === 'and') warnOfSeparateRows(branch, checker);
  else if (branch && (branch.minimum ?? 1) > 1) warnOfRepeatedTerms(branch, checker);
  return branch;
}

function warnOfRepeatedTerms({ terms, minimum }: Branch, checker: Checker): void {
  const seen = new Set<string>();
  for (const term of terms) {
    // A branch is compared no deeper, or branches in branches would take quadratic time.
    if (term.type === 'branch') continue;
    const written = JSON.stringify(toQuery({ term }));
    if (seen.has(written)) {
      const rows = term.type === 'concept' && rowsTestedBy(term)[0];
      checker.warn({
        code: 'repeated-term',
        pointer: term.pointer,
        message: 'This term stands twice, and one row satisfies both.',
        hint: `To ask for ${minimum} rows, use a count: at least ${minimum} ${rows || 'lab'} { … }.`,
      });
    }
    seen.add(written);
  }
}

function rowsTestedBy(term: CheckedTerm & { type: 'concept' }): string[] {
  const own = rowOf(term.field);
  return own.depth > 0 ? [term.written ?? own.path] : deeperRows(term);
}

/** The rows that a term reaches by a dotted name, without braces of their own. */
function deeperRows(term: CheckedTerm): string[] {
  if (term.type !== 'concept' || term.quantifier !== 'some') return [];
  const { depth } = rowOf(term.field);
  if (depth > 0 && !term.within) return [];
  const paths: string[] = [];
  for (const param of term.params) {
    if (param.type !== 'param') continue;
    for (const { rows } of param.fields) if (rows.length > depth) paths.push(rows[depth] as string);
  }
  return paths;
}

function warnOfSeparateRows({ terms }: Branch, checker: Checker): void {
  let seen: Set<string> | undefined;
  for (const term of terms) {
    const paths = deeperRows(term);
    for (const path of paths.length > 1 ? new Set(paths) : paths) {
      const key = `${(term.type === 'concept' && term.within?.name) || ''}.${path}`;
      seen ??= new Set();
      if (seen.has(key)) {
        checker.warn({
          code: 'separate-rows',
          pointer: term.pointer,
          message: `This test and an earlier one may be true of different rows of ${quote(path)}.`,
          hint: `For one row, put both in one concept: ${path} { …, … }. For any rows, give each its own braces.`,
        });
      }
      seen.add(key);
    }
  }
}
