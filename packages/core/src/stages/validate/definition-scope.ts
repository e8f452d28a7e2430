import type { StoredCohort, StoredDefinition } from '../../base/contracts/definitions.js';
import type { Run } from '../../base/contracts/run.js';
import type { Report } from '../../base/diagnostics/diagnostic.js';
import type { Input } from '../../base/diagnostics/inclusion.js';
import { childPointer } from '../../base/diagnostics/pointer.js';
import { isObject, type Data } from '../../base/support/data.js';

/** The `define` of a query, inside those of the queries that use it. */
export interface Table {
  readonly define: Data;
  readonly input: Input;
  readonly outer: Table | undefined;
}

export interface Found {
  /** The same for each use of one definition. */
  readonly identity: unknown;
  /** A list, a term, or `{ list }`. */
  readonly content: unknown;
  readonly input: Input;
  readonly start: string;
  /** What its own names mean. */
  readonly table: Table | undefined;
  /** From reading it, with pointers from its start. */
  readonly reports: readonly Report[];
  /** The whole query of a saved cohort. */
  readonly query?: Data;
}

/** Finds what a name stands for: in the query first, and then in the library. */
export class DefinitionScope {
  table: Table | undefined;
  private stored: Map<string, Omit<Found, 'table'> | undefined> | undefined;

  constructor(private readonly run: Run) {}

  find(name: string): Found | undefined {
    for (let table = this.table; table; table = table.outer) {
      if (!Object.hasOwn(table.define, name)) continue;
      const { define, input } = table;
      const start = childPointer('/define', name);
      return {
        identity: `${input.file}${start}`,
        content: define[name],
        input,
        start,
        table,
        reports: [],
      };
    }
    this.stored ??= new Map();
    if (!this.stored.has(name)) {
      const definition = this.run.setup.definitions.get(name);
      this.stored.set(name, definition && this.read(definition, name));
    }
    const found = this.stored.get(name);
    const define = found?.query?.define;
    const table =
      found && isObject(define) ? { define, input: found.input, outer: this.table } : this.table;
    return found && { ...found, table };
  }

  names(): string[] {
    const names = [...this.run.setup.definitions.names()];
    for (let table = this.table; table; table = table.outer)
      names.push(...Object.keys(table.define));
    return names;
  }

  private read(definition: StoredDefinition, name: string): Omit<Found, 'table'> {
    const { file = `$${name}` } = definition;
    const found = { identity: definition, start: '', reports: [] };
    if ('cohort' in definition) return { ...found, ...this.readCohort(definition, file) };
    if ('list' in definition) {
      const { list: content, lines, warning } = definition;
      const reports = warning ? [{ ...warning, severity: 'warning' } as const] : [];
      return { ...found, content, input: { file, lines }, reports };
    }
    const { problem, line } = definition;
    const input = { file, lines: line === undefined ? undefined : [line] };
    return { ...found, content: undefined, input, reports: [{ ...problem, pointer: '/0' }] };
  }

  private readCohort({ cohort }: StoredCohort, file: string): Omit<Found, 'table' | 'identity'> {
    const { query, reporter } = this.run.parseApart(cohort);
    const input = { file, text: reporter.text, locate: reporter.locate };
    const reports = reporter.reports.map((report) => ({ ...report, pointer: '' }));
    if (reporter.failed) return { content: undefined, input, start: '', reports };
    if (!isObject(query) || !('term' in query))
      return { content: query, input, start: '', reports };
    return { content: query.term, input, start: '/term', reports, query };
  }
}
