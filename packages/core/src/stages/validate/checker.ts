import type { Run } from '../../base/contracts/run.js';
import { isObject } from '../../base/support/data.js';
import { didYouMean, either, quote } from '../../base/support/wording.js';
import { DEEPEST_RELATIONS, limitExceeded } from '../../base/contracts/limits.js';
import { RECORD_NAME } from '../../base/query/reference.js';
import { DefinitionScope, type Found } from './definition-scope.js';
import { reportSchemaErrors } from './schema-errors.js';
import type { SchemaError } from '../../base/schema/schema-error.js';
import type { Shape } from '../../base/contracts/shape.js';
import type { Report } from '../../base/diagnostics/diagnostic.js';
import type { Field } from '../../base/query/field.js';

/** For JSON that was made from a checked node: where that stood, and the fields that it had. */
export interface Origin {
  readonly pointer: string;
  readonly fields?: readonly Field[];
  /** Whether those fields have passed validation before. */
  readonly areKnown?: boolean;
}

export type Origins = ReadonlyMap<unknown, Origin>;

const NO_NAMES: ReadonlyMap<string, readonly Field[]> = new Map();

/** The state of one walk over a query: where it is, and how much of the limits it has used. */
export class Checker {
  readonly setup: Run['setup'];
  readonly reporter: Run['reporter'];
  /** The names in scope, each with the concepts that its row can be of: none after an error. */
  names: ReadonlyMap<string, readonly Field[]> = NO_NAMES;
  readonly definitions: DefinitionScope;
  /** The definitions that are being written out. */
  readonly open: unknown[] = [];
  /** The names of rows outside the cohort that is being written out, and what keeps its own apart. */
  private outer = { names: [] as string[], suffix: '' };
  private paths: Set<string> | undefined;
  private readonly ancestors: unknown[] = [];
  private terms = 0;
  private values = 0;

  constructor(
    readonly run: Run,
    readonly origins?: Origins,
  ) {
    this.setup = run.setup;
    this.reporter = run.reporter;
    this.definitions = new DefinitionScope(run);
  }

  pointerOf(node: unknown, place: string): string {
    return this.origins?.get(node)?.pointer ?? place;
  }

  isKnownPath(path: string): boolean {
    return (this.paths ??= new Set(this.setup.fieldResolver.paths())).has(path);
  }

  naming<Result>(
    name: string | undefined,
    concepts: readonly Field[],
    check: () => Result,
  ): Result {
    if (name === undefined) return check();
    const { names } = this;
    this.names = new Map(names).set(name, concepts);
    const result = check();
    this.names = names;
    return result;
  }

  /** Checks a definition, which sees no row of the query that uses it. */
  apart<Result>({ identity, table }: Found, check: () => Result): Result {
    const { names, outer, definitions } = this;
    const before = definitions.table;
    const hidden = [...outer.names, ...[...names.keys()].map((name) => this.renamed(name))];
    let number = 2;
    while (hidden.some((name) => name.endsWith(`_${number}`))) number++;
    this.outer = { names: hidden, suffix: hidden.length > 0 ? `_${number}` : '' };
    [this.names, definitions.table] = [NO_NAMES, table];
    this.open.push(identity);
    const result = check();
    this.open.pop();
    [this.names, this.outer, definitions.table] = [names, outer, before];
    return result;
  }

  /** A path that starts with a name, as it reads once every cohort is written out. */
  renamed(path: string): string {
    const [name, ...rest] = path.split('.');
    return name === RECORD_NAME ? path : [name + this.outer.suffix, ...rest].join('.');
  }

  warn(report: Report): void {
    this.reporter.report({ ...report, severity: 'warning' });
  }

  error(code: string, pointer: string, message: string, hint?: string): undefined {
    this.reporter.report({ code, pointer, message, hint });
    return undefined;
  }

  /** What stands at the pointers in `exempt` need not fit. */
  fits(
    shape: Shape,
    data: unknown,
    pointer: string,
    code = 'invalid-shape',
    exempt?: ReadonlyMap<string, unknown>,
  ): boolean {
    const found = shape.findErrors(data);
    return !found || this.reportMisfit(found, shape, pointer, code, exempt);
  }

  private reportMisfit(
    found: readonly SchemaError[],
    shape: Shape,
    pointer: string,
    code: string,
    exempt: ReadonlyMap<string, unknown> | undefined,
  ): boolean {
    const isExempt = (place: string): boolean =>
      exempt !== undefined && (exempt.has(place) || exempt.has(place.replace(/\/[^/]*$/, '')));
    const errors = found.filter((e) => !isExempt(pointer + e.instancePath));
    reportSchemaErrors(errors, shape.label, pointer, code, this.reporter);
    return errors.length === 0;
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
    const isTooDeep = ancestors.push(node) > setup.limits.maxDepth;
    const relations = isRelation(node) ? ancestors.filter(isRelation).length : 0;
    if (!isTooDeep && relations <= DEEPEST_RELATIONS) return true;
    if (new Set(ancestors).size < ancestors.length) this.reportCycle('');
    else if (isTooDeep) this.reporter.halt(limitExceeded(setup.limits, 'maxDepth'));
    else {
      const message = `The query has more than ${DEEPEST_RELATIONS} levels of "having" and unions.`;
      this.reporter.halt({ code: 'input-limit', message });
    }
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

function isRelation(node: unknown): boolean {
  if (!isObject(node)) return false;
  const { type, having } = node;
  if (having !== undefined) return true;
  // A type may be in any letter case. The two usual ones are ruled out without the regexp.
  return (
    type !== 'concept' && type !== 'branch' && typeof type === 'string' && /^union$/i.test(type)
  );
}
