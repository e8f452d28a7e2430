type Value = string | number | boolean;

/**
 * One clause of the query DSL. It has one key, as the types of version 9 of the official client
 * demand. An operator's native clause may have another key than these.
 */
export type Clause = {
  [Kind in keyof Kinds]-?: Pick<Kinds, Kind> & {
    [Other in Exclude<keyof Kinds, Kind>]?: undefined;
  };
}[keyof Kinds];

interface Kinds {
  bool?: {
    filter?: Clause[];
    must?: Clause[];
    should?: Clause[];
    must_not?: Clause[];
    minimum_should_match?: number;
  };
  constant_score?: { filter: Clause };
  nested?: { path: string; query: Clause; score_mode?: 'sum' };
  has_child?: { type: string; query: Clause; min_children?: number; score_mode?: 'sum' };
  function_score?: { min_score: number; query: Clause };
  match_all?: Record<string, never>;
  match_none?: Record<string, never>;
  ids?: { values: string[] };
  exists?: { field: string };
  term?: Record<string, Value | { value: Value }>;
  terms?: Record<string, Value[]>;
  range?: Record<string, Partial<Record<'gt' | 'gte' | 'lt' | 'lte', string | number>>>;
  prefix?: Record<string, { value: string }>;
  wildcard?: Record<string, { value: string }>;
  regexp?: Record<string, { value: string; flags: string }>;
  match?: Record<string, { query: string }>;
  match_phrase?: Record<string, { query: string; slop?: number }>;
  simple_query_string?: { query: string; fields: string[]; default_operator: 'and' | 'or' };
}
