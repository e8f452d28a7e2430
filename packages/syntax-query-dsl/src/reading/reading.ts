import type { HookContext, Limits, Report } from '@harvestql/core';
import type { Engine, Engines } from './engines.js';

/** A point at which a reading depended on its engine. */
export interface Difference {
  readonly pointer: string;
  readonly applies: Engines;
  readonly behaviour: string;
  /** Not so in a part that only scores. */
  readonly matters: boolean;
}

/** Syntax that only some engines accept. */
export interface Requirement {
  readonly pointer: string;
  readonly accepts: Engines;
  readonly what: string;
}

/** Ends the reading of the whole search. */
export class LimitExceeded extends Error {
  constructor(readonly report: Report) {
    super(report.message);
  }
}

/** What is learnt by reading one search as one engine does. */
export class Reading {
  readonly reports: Report[] = [];
  readonly differences: Difference[] = [];
  readonly requirements: Requirement[] = [];
  /** Each with the pointer of its first use. */
  readonly nestedPaths = new Map<string, string>();
  /** The fields that no mapping describes, each with the row that it is tested in. */
  readonly unmapped: { path: string; row: string; pointer: string }[] = [];
  /** What was said of them, so that it is said once. */
  readonly assumed = new Set<string>();
  suggestsVersion1 = false;
  failed = false;
  clauses = 0;

  constructor(
    readonly engine: Engine,
    readonly context: HookContext,
  ) {}

  report(report: Report): void {
    this.failed ||= report.severity !== 'warning';
    this.reports.push(report);
  }

  halt(amount: string, limit: keyof Limits, pointer: string): never {
    throw new LimitExceeded({
      code: 'input-limit',
      pointer,
      message: `The search has more than ${amount}.`,
      hint: `The option limits.${limit} raises this limit.`,
    });
  }

  /** Whether another engine would have gone the same way, which spares reading the search again. */
  holdsFor(other: Engine): boolean {
    return this.differences.every(({ applies }) => applies(other) === applies(this.engine));
  }
}
