import type { JsonSchema } from '@harvestql/core';
import type { ParameterTable, ValuesOf } from '@harvestql/core/support';
import type { ReportOptions, Reports } from '../reports.js';
import type { ObjectSchema } from './json-schemas.js';

/** What a user asked for, by the command, the service or the page. */
export interface ReportRequest<Table = ParameterTable> {
  /** Absent if the report takes none. */
  readonly query?: unknown;
  readonly parameters: ValuesOf<Table>;
  readonly options: ReportOptions;
  /** `false` on a service that has not switched `values` on. */
  readonly showsValues?: boolean;
}

interface Described<Table, Switch> {
  /** As the help of the command has it. */
  readonly summary: string;
  readonly takesQuery: boolean;
  /** Flags of the command, and URL parameters of the route. Only the route has bounds. */
  readonly parameters: Table;
  /** Of a report with no query: the text that a client may send as the body, which no proxy logs. */
  readonly bodyParameter?: string;
  /** Of a report that shows values of the records: the word of `--routes` that switches it on. */
  readonly switch?: Switch;
}

/** A report whose result is one JSON object. */
export interface JsonReport<
  Table = ParameterTable,
  Switch = string,
  Result = object | undefined,
  Censored = Result,
> extends Described<Table, Switch> {
  readonly kind: 'json';
  /** It reads no record, so it is no long run, and its reply has no warnings. */
  readonly readsOnlySchema?: true;
  /** The 404 for a result of `undefined`. */
  readonly notFound?: { readonly code: string; readonly message: string };
  run(reports: Reports, request: ReportRequest<Table>): Promise<Result>;
  /** In the place of `run`, under `--min-count`. A report that lacks it is then off. */
  runCensored?(
    reports: Reports,
    request: ReportRequest<Table>,
    minCount: number,
  ): Promise<Censored>;
  /** The result, for the OpenAPI document. `count` may be `null` if small counts are hidden. */
  schema(parts: { readonly count: JsonSchema; readonly diagnostic: JsonSchema }): ObjectSchema;
}

export interface ReportFile {
  /** A key of `mediaTypes`, and the end of the file's name. */
  readonly format: string;
  readonly pieces: AsyncGenerator<string, void>;
}

/** A report whose result is a file of single records. It is off under `--min-count`. */
export interface FileReport<Table = ParameterTable, Switch = string> extends Described<
  Table,
  Switch
> {
  readonly kind: 'file';
  readonly mediaTypes: Readonly<Record<string, string>>;
  run(reports: Reports, request: ReportRequest<Table>): ReportFile;
}

export type ReportRow = JsonReport | FileReport;

// These two give a row its types: `run` then knows its parameters, and a caller its result.

export function jsonReport<
  const Table extends ParameterTable,
  Result extends object | undefined,
  Censored extends object | undefined = Result,
  const Switch extends string = never,
>(
  row: Omit<JsonReport<Table, Switch, Result, Censored>, 'kind'>,
): JsonReport<Table, NoInfer<Switch>, Result, NoInfer<Censored>> {
  return { kind: 'json', ...row };
}

export function fileReport<const Table extends ParameterTable, const Switch extends string>(
  row: Omit<FileReport<Table, Switch>, 'kind'>,
): FileReport<Table, Switch> {
  return { kind: 'file', ...row };
}
