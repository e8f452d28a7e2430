import { json } from '@codemirror/lang-json';
import { syntaxHighlighting } from '@codemirror/language';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, placeholder } from '@codemirror/view';
import { startsAsJson } from '@harvestql/core/reading';
import { classHighlighter } from '@lezer/highlight';
import { basicSetup } from 'codemirror';
import { textLanguage } from './text-language.js';

/** Highlights as JSON or as the one-line syntax, by what the text starts with. */
export function createEditor(
  parent: HTMLElement,
  texts: { label: string; placeholder: string },
  onChange: () => void,
  extensions: Extension = [],
): EditorView {
  const language = new Compartment();
  const jsonLanguage = json();
  return new EditorView({
    parent,
    extensions: [
      basicSetup,
      syntaxHighlighting(classHighlighter),
      language.of(textLanguage),
      EditorState.transactionExtender.of(({ newDoc, startState }) => {
        const fitting = startsAsJson(newDoc.sliceString(0, 1000)) ? jsonLanguage : textLanguage;
        return language.get(startState) === fitting
          ? null
          : { effects: language.reconfigure(fitting) };
      }),
      placeholder(texts.placeholder),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': texts.label }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      extensions,
    ],
  });
}

export function replaceText(editor: EditorView, insert: string): void {
  const text = editor.state.toText(insert);
  const changes = { from: 0, to: editor.state.doc.length, insert: text };
  editor.dispatch({ changes, selection: { anchor: text.length } });
}
