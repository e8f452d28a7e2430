import { startCompletion } from '@codemirror/autocomplete';
import type { EditorView } from '@codemirror/view';
import type { Query } from '@harvestql/core';
import { startsAsJson } from '@harvestql/core/reading';
import type { ListedField } from '@harvestql/reports';
import { toText } from '@harvestql/syntax-text';
import { formatJson } from '../views/json-block.js';
import { definitionText } from './options.js';
import { placeIn } from './text-place.js';

/** A field, by the rows that it lies in and its name there. */
export interface FieldName {
  readonly concept: string;
  readonly id: string;
}

export function nameOf({ path, rows }: ListedField): FieldName {
  return { concept: rows, id: rows ? path.slice(rows.length + 1) : path };
}

export function testOf({ concept, id }: FieldName, operator: string, value?: number): Query {
  const param = value === undefined ? { id, operator } : { id, operator, value };
  return { type: 'query', term: { type: 'concept', concept, params: [param] } };
}

/** Starts a test of the field, and offers its values. */
export function insertField(editor: EditorView, field: FieldName): void {
  const before = textBefore(editor);
  if (isJson(editor)) return insert(editor, formatJson(testOf(field, 'eq', 0).term));
  const place = placeIn(before);
  const isInOwnBraces = place?.braces?.paths[0] === field.concept && field.concept !== '';
  const text = toText(testOf(isInOwnBraces ? { ...field, concept: '' } : field, 'eq', 0));
  const valueAt = text.lastIndexOf('0');
  const [start, end] = [text.slice(0, valueAt), text.slice(valueAt + 1)];
  if (isInOwnBraces) insert(editor, place.words.length > 0 ? `, ${start}` : start);
  else insertTerm(editor, start, end);
  startCompletion(editor);
}

export function insertCohort(editor: EditorView, name: string): void {
  if (isJson(editor)) insert(editor, formatJson({ type: 'cohort', name }));
  else insertTerm(editor, definitionText(name));
}

export function insertList(editor: EditorView, name: string): void {
  if (isJson(editor)) return insert(editor, formatJson({ list: name }));
  // A list follows `in`, also where a field was inserted with `=`.
  const [equals = ''] = /(?<=\s)=\s*$/.exec(textBefore(editor)) ?? [];
  const { from, to } = editor.state.selection.main;
  const lead = equals ? 'in ' : /\S$/.test(textBefore(editor)) ? ' ' : '';
  insert(editor, lead + definitionText(name), '', { from: from - equals.length, to });
}

/** At the cursor if a term may start there, and otherwise as one more at the end. */
function insertTerm(editor: EditorView, start: string, end = ''): void {
  const before = textBefore(editor);
  const { doc, selection } = editor.state;
  const place = placeIn(before);
  const isFree = /^\s*(?:$|\)|(?:and|or)\b)/i.test(doc.sliceString(selection.main.to));
  if (place && place.words.length === 0 && !place.braces && isFree) {
    return insert(editor, /[^\s(]$/.test(before) ? ` ${start}` : start, end);
  }
  const from = doc.toString().trimEnd().length;
  const isBegun = placeIn(`${doc.toString()}\n`)?.words.length === 0;
  insert(editor, `\n${isBegun ? '' : 'and '}${start}`, end, { from, to: doc.length });
}

/** Leaves the cursor between the two parts. */
function insert(
  editor: EditorView,
  start: string,
  end = '',
  { from, to }: { from: number; to: number } = editor.state.selection.main,
): void {
  const selection = { anchor: from + start.length };
  editor.dispatch({ changes: { from, to, insert: start + end }, selection, scrollIntoView: true });
  editor.focus();
}

function textBefore({ state }: EditorView): string {
  return state.sliceDoc(0, state.selection.main.from);
}

function isJson({ state }: EditorView): boolean {
  return startsAsJson(state.doc.toString());
}
