import type { Diagnostic, Locator, Report } from './diagnostic.js';
import { placer, type Inclusion } from './inclusion.js';
import { comparePointers } from './pointer.js';

/** Collects the diagnostics of one run. Positions are found at the end, and only if needed. */
export class Reporter {
  failed = false;
  /** Set once more work is pointless. Every walk checks it. */
  halted = false;
  text: string | undefined;
  locate: Locator | undefined;
  /** Set by a parser that made the query from other JSON: leads a pointer back into that. */
  origin: ((pointer: string) => string | undefined) | undefined;
  /** The definitions in use, by the pointer below which their parts stand. */
  inclusions: Map<string, Inclusion> | undefined;
  readonly reports: Report[] = [];
  private errorCount = 0;
  private overflowed = false;

  constructor(private readonly capacity: number) {}

  readonly report = (made: Report): void => {
    if (this.halted) return;
    const isError = made.severity !== 'warning';
    const report = this.origin ? { ...made, pointer: this.origin(made.pointer ?? '') } : made;
    // The user can do nothing about a warning on what the parser made up.
    if (this.origin && report.pointer === undefined && !isError) return;
    this.failed ||= isError;
    if (this.reports.some((known) => isSame(known, report))) return;
    // Counted apart, so that warnings never crowd out an error.
    const alike = isError ? this.errorCount : this.reports.length - this.errorCount;
    if (alike >= this.capacity) {
      this.overflowed = true;
      this.halted = isError;
      return;
    }
    if (isError) this.errorCount++;
    this.reports.push(report);
  };

  halt(report: Report): void {
    this.report(report);
    this.halted = true;
  }

  finish(): Diagnostic[] {
    if (this.reports.length === 0) return [];
    const place = placer(this, this.inclusions ?? new Map());
    const overflowed = this.overflowed || this.reports.length > this.capacity;
    const room = overflowed ? Math.max(1, this.capacity - 1) : this.capacity;
    const diagnostics = this.reports
      .toSorted((a, b) => Number(a.severity === 'warning') - Number(b.severity === 'warning'))
      .slice(0, room)
      .map((report) => Object.assign(toDiagnostic(report), place(report)))
      .sort(inReadingOrder);
    if (overflowed && room < this.capacity) diagnostics.push(this.overflowNotice());
    return diagnostics;
  }

  private overflowNotice(): Diagnostic {
    return toDiagnostic({
      severity: this.failed ? 'error' : 'warning',
      code: 'too-many-diagnostics',
      message: `There are more than ${this.capacity} diagnostics; the rest are not shown.`,
      hint: 'The option limits.maxDiagnostics raises this limit.',
    });
  }
}

function toDiagnostic(report: Report): Diagnostic {
  const { severity = 'error', code, message, pointer = '', hint, cause } = report;
  const diagnostic = { severity, code, message, pointer, ...(hint && { hint }) };
  if (cause !== undefined) Object.defineProperty(diagnostic, 'cause', { value: cause });
  return diagnostic;
}

function isSame(a: Report, b: Report): boolean {
  return (
    a.code === b.code &&
    a.pointer === b.pointer &&
    a.message === b.message &&
    a.severity === b.severity &&
    a.span?.start === b.span?.start
  );
}

function inReadingOrder(a: Diagnostic, b: Diagnostic): number {
  const byFile = (a.file ?? '').localeCompare(b.file ?? '');
  const byText = (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
  return byFile || byText || comparePointers(a.pointer, b.pointer);
}
