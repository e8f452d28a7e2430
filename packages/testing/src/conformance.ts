import base from './conformance/base.cases.json' with { type: 'json' };
import cohortCases from './conformance/cohort.cases.json' with { type: 'json' };
import cohortInvalid from './conformance/cohort.invalid.json' with { type: 'json' };
import cohortMapping from './conformance/cohort.mapping.json' with { type: 'json' };
import cohortRecords from './conformance/cohort.records.json' with { type: 'json' };
import extended from './conformance/extended.cases.json' with { type: 'json' };
import invalid from './conformance/invalid.cases.json' with { type: 'json' };
import mapped from './conformance/mapped.cases.json' with { type: 'json' };
import mapping from './conformance/mapping.json' with { type: 'json' };
import records from './conformance/records.json' with { type: 'json' };
import type { TestRecord } from './records.js';

export interface ConformanceCase {
  readonly name: string;
  readonly query: unknown;
  readonly ids: readonly string[];
}

export interface RefusalCase {
  readonly name: string;
  readonly query: unknown;
  /** An error's pointer starts with this. */
  readonly pointer: string;
  readonly needsMapping?: boolean;
}

/** Synthetic records, and model-labelled queries with the ids that they select. */
export const conformance: {
  readonly records: readonly TestRecord[];
  /** The body that creates their index on version 7 and later. */
  readonly mapping: object;
  /** The original language. These hold with or without the mapping. */
  readonly base: readonly ConformanceCase[];
  /** These need the mapping. */
  readonly mapped: readonly ConformanceCase[];
  /** The additions to the language, with the mapping. */
  readonly extended: readonly ConformanceCase[];
  readonly invalid: readonly RefusalCase[];
  /** Counts, orders, unions and references, on records of their own. */
  readonly cohorts: {
    readonly records: readonly TestRecord[];
    readonly mapping: object;
    readonly cases: readonly (ConformanceCase & { readonly text: string })[];
    readonly invalid: readonly RefusalCase[];
  };
} = {
  records,
  mapping,
  base,
  mapped,
  extended,
  invalid,
  cohorts: {
    records: cohortRecords,
    mapping: cohortMapping,
    cases: cohortCases,
    invalid: cohortInvalid,
  },
};
