import type { Compiler, Field, Param } from '@harvestql/core';

const SAMPLES: Partial<Record<Field['type'], unknown>> = {
  number: 0,
  date: '2000',
  boolean: true,
  ip: '0.0.0.0',
};
/** These refuse the test that was made up here, and not its field. */
const OF_THE_TEST = new Set([
  'invalid-value',
  'needs-recheck',
  'no-exact-field',
  'unknown-operator',
  'unsupported-by-field',
  'unsupported-by-target',
  'wrong-field-type',
]);

export type IsHidden = (path: string) => boolean;

/**
 * Tells the fields that no query may use. A guard may hide one in the field resolver or in a hook,
 * so a query is tried. An object is hidden if all its fields are.
 */
export function hiddenPaths(compiler: Compiler): IsHidden {
  const known = new Map<string, boolean>();
  // A hook may refuse each made-up query, for lack of a term that it asks for.
  const ofAnyQuery = errorsOf({ operator: 'set', value: ['0'] });

  function errorsOf(param: Param): string[] {
    const term = { type: 'concept', concept: '', params: [param] };
    const { diagnostics } = compiler.validate({ type: 'query', term });
    return diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
  }

  function isRefused(id: string, { type }: Field): boolean {
    const value = SAMPLES[type] ?? '0';
    const tests = [{ operator: 'defined' }, { operator: type === 'text' ? 'match' : 'eq', value }];
    let isDenied = false;
    for (const test of tests) {
      const errors = errorsOf({ id, ...test }).filter((code) => !ofAnyQuery.includes(code));
      if (errors.length === 0) return false;
      isDenied ||= errors.some((code) => !OF_THE_TEST.has(code));
    }
    return isDenied;
  }

  function judge(path: string): boolean {
    const concept = compiler.fields.resolve(path);
    if (concept?.members?.length) return concept.members.every((member) => isHidden(member.path));
    const field = compiler.fields.resolve('', path);
    return !field || Boolean(field.absent || field.problem) || isRefused(path, field);
  }

  function isHidden(path: string): boolean {
    const verdict = known.get(path) ?? judge(path);
    known.set(path, verdict);
    return verdict;
  }
  return isHidden;
}
