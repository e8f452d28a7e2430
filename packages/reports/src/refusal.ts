import { InputError, SetupError, type Diagnostic, type Problem } from '@harvestql/core';
import { checkOptionNames, quote } from '@harvestql/core/support';

export function refusal(code: string, message: string, hint?: string): InputError {
  return new InputError([diagnosticOf({ code, message, hint })]);
}

/** A diagnostic without a place, for what is wrong with a report and not with a part of its query. */
export function diagnosticOf(
  { code, message, hint }: Problem,
  severity: Diagnostic['severity'] = 'error',
): Diagnostic {
  return { severity, code, message, pointer: '', ...(hint && { hint }) };
}

export function badOption(message: string, hint?: string): InputError {
  return refusal('invalid-report', message, hint);
}

export function checkOptions(report: string, options: object, own: readonly string[]): void {
  try {
    checkOptionNames(report, options, [...own, 'signal', 'onWarnings', 'onProgress', 'onRead']);
  } catch (thrown) {
    throw thrown instanceof SetupError ? badOption(thrown.message) : thrown;
  }
}

export function checkLimit(limit: unknown, least = 1): number {
  if (Number.isSafeInteger(limit) && (limit as number) >= least) return limit as number;
  throw badOption(`The limit must be a whole number from ${least}, not ${quote(limit)}.`);
}

export function checkNames(option: string, names: unknown): readonly string[] {
  if (Array.isArray(names) && names.every((name) => typeof name === 'string')) return names;
  throw badOption(`"${option}" must be a list of texts.`);
}

/** Runs work on one record, and names that record if it holds something unreadable. */
export function namingRecord<Result>(id: string, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const name = `Record ${JSON.stringify(id)}`;
    throw new InputError(
      thrown.diagnostics.map((each) =>
        diagnosticOf({ ...each, message: `${name}: ${each.message}` }),
      ),
    );
  }
}
