/** The server that will run the queries. */
export interface MappingEngine {
  readonly product: 'elasticsearch' | 'opensearch';
  /** Such as "8.19.2". */
  readonly version: string;
}

export interface MappingOptions {
  /** Without it, a query is written so that no engine can answer it wrongly. */
  readonly engine?: MappingEngine;
}
