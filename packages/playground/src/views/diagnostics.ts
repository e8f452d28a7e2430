import { setDiagnostics } from '@codemirror/lint';
import type { EditorView } from '@codemirror/view';
import type { Diagnostic } from '@harvestql/core';
import { byId, create } from '../dom.js';
import { rangeOf, select } from '../editor/highlight.js';
import { amount } from '../wording.js';

/** Underlines each diagnostic, and lists it as a button that leads to its place. */
export function showDiagnostics(editor: EditorView, diagnostics: readonly Diagnostic[]): void {
  // The place of one with a file lies in a saved definition, and not in the editor.
  const marks = diagnostics
    .filter(({ file }) => file === undefined)
    .map(({ severity, message, hint, ...place }) => ({
      ...rangeOf(editor.state.doc, place),
      severity,
      message: hint ? `${message}\n${hint}` : message,
    }));
  editor.dispatch(setDiagnostics(editor.state, marks));

  const items = diagnostics.map((diagnostic) => {
    const { severity, code, message, hint, file, line, column } = diagnostic;
    const onclick = (): void => (file === undefined ? select(editor, diagnostic) : editor.focus());
    const position = line === undefined ? undefined : `line ${line}, column ${column}`;
    const place = [file, position].flatMap((part) => (part ? ` · ${part}` : [])).join('');
    const button = create(
      'button',
      { type: 'button', onclick },
      create('span', { className: severity }, message),
      hint ?? '',
      create('span', { className: 'quiet' }, `${severity} ${code}${place}`),
    );
    return create('li', {}, button);
  });
  byId('diagnostics').replaceChildren(...items);

  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const warnings = diagnostics.length - errors;
  if (errors > 0) showStatus(amount(errors, 'error'), 'error');
  else if (warnings > 0) showStatus(`Valid, with ${amount(warnings, 'warning')}`, 'warning');
  else showStatus('Valid', 'valid');
}

export function showStatus(text: string, className: 'error' | 'warning' | 'valid' | 'quiet'): void {
  Object.assign(byId('status'), { textContent: text, className });
}
