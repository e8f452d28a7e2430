import base from './conformance/base.cases.json' with { type: 'json' };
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
} = { records, mapping, base, mapped, extended, invalid };
