import { setDiagnostics } from '@codemirror/lint';
import type { EditorView } from '@codemirror/view';
import type { Diagnostic } from '@harvestql/core';
import { byId, create } from '../dom.js';

/** Underlines each diagnostic, and lists it as a button that leads to its place. */
export function showDiagnostics(editor: EditorView, diagnostics: readonly Diagnostic[]): void {
  const { doc } = editor.state;
  const offset = (line = 1, column = 1): number =>
    Math.min(doc.line(Math.min(line, doc.lines)).from + column - 1, doc.length);
  const placed = diagnostics.map((diagnostic) => ({
    ...diagnostic,
    from: offset(diagnostic.line, diagnostic.column),
    to: offset(diagnostic.endLine, diagnostic.endColumn),
  }));
  const marks = placed.map(({ from, to, severity, message, hint }) => ({
    from,
    to,
    severity,
    message: hint ? `${message}\n${hint}` : message,
  }));
  editor.dispatch(setDiagnostics(editor.state, marks));

  const items = placed.map(({ from, to, severity, code, message, hint, line, column }) => {
    const onclick = (): void => {
      editor.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      editor.focus();
    };
    const place = line === undefined ? '' : ` · line ${line}, column ${column}`;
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

export function showStatus(text: string, className: 'error' | 'warning' | 'valid'): void {
  Object.assign(byId('status'), { textContent: text, className });
}

function amount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
