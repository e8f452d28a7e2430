import { InputError, nodesOf, type Condition, type Field } from '@harvestql/core';
import { didYouMean, quote, rowPathsOf, sourcePathOf } from '@harvestql/core/support';
import { keptRows, type Row } from '@harvestql/target-memory';
import { checkStored, fieldsIn } from '../access/field-values.js';
import type { Cohort, ReportContext } from '../report-context.js';
import { badOption } from '../refusal.js';

export interface NamedRows {
  readonly name: string;
  /** Where its rows can lie: several places only for a union. */
  readonly places: readonly { readonly concept: string; readonly rows: string }[];
  /** What finding them reads of a record. */
  readonly paths: readonly string[];
  /** In the order of the record. */
  find(source: unknown, id: string): { record: Row; rows: Row[] };
}

/** The rows that a name outside any `having` stands for. */
export function namedRows(context: ReportContext, cohort: Cohort, name: string): NamedRows {
  const { prepared } = cohort;
  const unshaped =
    prepared.unshaped?.() ?? prepared.prepareAlike(cohort.written(), { keepsRowSets: true });
  if (!unshaped.ok) throw new InputError(unshaped.diagnostics);
  const named = outerRowSets(unshaped.condition);
  const [node, ...others] = named.filter(({ set }) => set.name === name);
  const asksForNone = node && node.quantity !== 'every' && node.quantity.max === 0;
  if (!node || asksForNone) {
    const names = named.flatMap(({ set }) => set.name ?? []);
    const advice = `Name a concept that is under no "having", "no" or "not": visit as ${name} { … }`;
    throw badOption(
      `The query has no rows named ${quote(name)}.`,
      (!node && didYouMean(name, names)) || advice,
    );
  }
  if (others.some(({ pointer }) => pointer !== node.pointer)) {
    throw badOption(`The query gives the name ${quote(name)} twice.`, 'Rename one of them.');
  }
  const read = fieldsIn(node);
  read.forEach(checkStored);
  const written = prepared.emitWith(keptRows(context.source.maxWork), node);
  if (!written.ok) throw new InputError(written.diagnostics);

  const lists = [...new Set(rowPathsOf(node))];
  const concepts = nodesOf(prepared.query)
    .filter((each) => each.pointer === node.pointer)
    .flatMap(conceptsOf);
  const places = lists.map((rows) => ({
    rows,
    concept: concepts.find((field) => rowsOf(field) === rows)?.path ?? rows,
  }));
  // Whole lists, since an engine leaves out a row that has none of the fields asked for.
  const allLists = nodesOf(node).flatMap(rowPathsOf);
  return {
    name,
    places,
    paths: [...allLists, ...read.map(sourcePathOf)].filter((path) => path !== ''),
    find(source, id) {
      const { record, found } = written.output(source, id);
      const all = lists.flatMap((path) => record.rowsOf(path));
      return { record, rows: all.filter((row) => found.has(row)) };
    },
  };
}

function outerRowSets(node: Condition): Extract<Condition, { kind: 'rows' }>[] {
  if (node.kind === 'rows') return [node];
  return node.kind === 'and' || node.kind === 'or' ? node.terms.flatMap(outerRowSets) : [];
}

function conceptsOf(node: ReturnType<typeof nodesOf>[number]): Field[] {
  if (node.type === 'union') return node.terms.flatMap(conceptsOf);
  return node.type === 'concept' ? [node.field] : [];
}

function rowsOf({ type, path, rows }: Field): string | undefined {
  return type === 'nested' ? path : rows.at(-1);
}
