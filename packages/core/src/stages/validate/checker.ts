import type { Run } from '../../base/contracts/run.js';
import { didYouMean, either, quote } from '../../base/support/wording.js';
import { limitExceeded } from '../../base/contracts/limits.js';
import { reportSchemaErrors } from './schema-errors.js';
import type { Shape } from './shapes.js';

export type Data = Readonly<Record<string, unknown>>;

export function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The state of one walk over a query: where it is, and how much of the limits it has used. */
export class Checker {
  readonly setup: Run['setup'];
  readonly reporter: Run['reporter'];
  private readonly ancestors: unknown[] = [];
  private terms = 0;
  private values = 0;

  constructor({ setup, reporter }: Run) {
    this.setup = setup;
    this.reporter = reporter;
  }

  error(code: string, pointer: string, message: string, hint?: string): undefined {
    this.reporter.report({ code, pointer, message, hint });
    return undefined;
  }

  fits(shape: Shape, data: unknown, pointer: string, code = 'invalid-shape'): boolean {
    if (shape.check(data)) return true;
    reportSchemaErrors(shape, data, pointer, code, this.reporter);
    return false;
  }

  /** One of a few words, in any letter case. A value that is no text is the shape's to report. */
  word<Word extends string>(
    words: readonly Word[],
    typed: unknown,
    pointer: string,
    key: string,
  ): Word | undefined {
    for (const word of words) if (word === typed) return word;
    if (typeof typed !== 'string') return undefined;
    const word = words.find((known) => known === typed.toLowerCase());
    if (word) return word;
    const code = key === 'operator' ? 'unknown-operator' : 'invalid-shape';
    const message = `The ${key} here must be ${either(words.map(quote))}, not ${quote(typed)}.`;
    return this.error(code, `${pointer}/${key}`, message, didYouMean(typed, words));
  }

  /** Goes one level down, if the limit allows. Call `leave` afterwards. */
  enter(node: unknown): boolean {
    const { ancestors, setup } = this;
    if (ancestors.push(node) <= setup.limits.maxDepth) return true;
    if (new Set(ancestors).size < ancestors.length) this.reportCycle('');
    else this.reporter.halt(limitExceeded(setup.limits, 'maxDepth'));
    return false;
  }

  leave(): void {
    this.ancestors.pop();
  }

  reportCycle(pointer: string): void {
    const message = 'The query is cyclic: a part of it contains itself.';
    this.reporter.halt({ code: 'cyclic-query', message, pointer });
  }

  countTerms(amount: number): boolean {
    const { limits } = this.setup;
    if ((this.terms += amount) > limits.maxTerms) {
      this.reporter.halt(limitExceeded(limits, 'maxTerms'));
    }
    return !this.reporter.halted;
  }

  countValues(amount: number): boolean {
    const { limits } = this.setup;
    if ((this.values += amount) > limits.maxValues) {
      this.reporter.halt(limitExceeded(limits, 'maxValues'));
    }
    return !this.reporter.halted;
  }
}
