import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Diagnostic } from '@harvestql/core';

export type Place = Pick<Diagnostic, 'line' | 'column' | 'endLine' | 'endColumn'>;

interface Range {
  readonly from: number;
  readonly to: number;
}

const MARK = Decoration.mark({ class: 'cm-step' });
const setHighlight = StateEffect.define<Range | undefined>();

/** The text of a funnel's step. An edit ends it, as the step may no longer be there. */
export const highlighting = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const effect = effects.findLast((each) => each.is(setHighlight));
    if (!effect) return docChanged ? Decoration.none : marks;
    const range: Range | undefined = effect.value;
    return range && range.from < range.to
      ? Decoration.set(MARK.range(range.from, range.to))
      : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function rangeOf(doc: Text, place: Place): Range {
  const offset = (line = 1, column = 1): number =>
    Math.min(doc.line(Math.min(line, doc.lines)).from + column - 1, doc.length);
  return { from: offset(place.line, place.column), to: offset(place.endLine, place.endColumn) };
}

export function highlight(editor: EditorView, place: Place | undefined): void {
  const range = place && rangeOf(editor.state.doc, place);
  editor.dispatch({ effects: setHighlight.of(range) });
  if (!range) return;
  // Only the editor scrolls. The page would take the step from under the pointer.
  const { scrollDOM } = editor;
  const { top, bottom } = editor.lineBlockAt(range.from);
  const isInSight =
    top >= scrollDOM.scrollTop && bottom <= scrollDOM.scrollTop + scrollDOM.clientHeight;
  if (!isInSight) scrollDOM.scrollTop = top;
}

export function select(editor: EditorView, place: Place): void {
  const { from, to } = rangeOf(editor.state.doc, place);
  editor.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  editor.focus();
}
