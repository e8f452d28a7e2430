import type { EditorView } from '@codemirror/view';
import type { Hint } from '@harvestql/reports';
import { create } from '../dom.js';
import { rangeOf } from '../editor/highlight.js';

/** Says which value occurs in no record, with a button that puts the nearest in its place. */
export function hintLine(hint: Hint, editor: EditorView): HTMLElement {
  const line = create('div', { className: 'hint' });
  line.append(create('p', {}, [hint.message, hint.hint].filter(Boolean).join(' ')));
  const { doc } = editor.state;
  const range = rangeOf(doc, hint);
  // Not where the value stands in a saved list, and the place is that of the list's name.
  const isWritten = hint.file === undefined && spells(doc.sliceString(range.from, range.to), hint);
  if (hint.nearest === undefined || !isWritten) return line;
  const insert = JSON.stringify(hint.nearest);
  const onclick = (): void => {
    if (editor.state.doc !== doc) return;
    const selection = { anchor: range.from + insert.length };
    editor.dispatch({ changes: { ...range, insert }, selection });
    editor.focus();
  };
  line.append(create('button', { type: 'button', onclick }, `Use ${insert}`));
  return line;
}

function spells(text: string, { value }: Hint): boolean {
  try {
    return String(JSON.parse(text)) === String(value);
  } catch {
    return false;
  }
}
