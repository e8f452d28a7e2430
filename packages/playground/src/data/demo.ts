import type { Plugin } from '@harvestql/core';

export interface Example {
  readonly title: string;
  readonly query: string;
}

export interface DemoRecord {
  readonly _id: string;
  readonly _source: Readonly<Record<string, unknown>>;
}

/** Invented records that ship with the page. */
export interface Demo {
  readonly name: string;
  readonly mapping: object;
  records(): Iterable<DemoRecord>;
  readonly defaultFields: readonly string[];
  /** Its named lists and saved cohorts. */
  readonly plugins: readonly Plugin[];
  readonly examples: readonly Example[];
}
