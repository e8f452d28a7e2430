import type { EditorView } from '@codemirror/view';
import type { OperatorMetadata, Query } from '@harvestql/core';
import { startsAsJson } from '@harvestql/core/reading';
import { toText } from '@harvestql/syntax-text';
import type { Example } from './data/demo.js';
import { byId, create } from './dom.js';
import { completion } from './editor/completion.js';
import { createEditor, replaceText } from './editor/editor.js';
import { highlighting } from './editor/highlight.js';
import type { Vocabulary } from './editor/options.js';
import type { FindValues } from './editor/value-completion.js';
import { showStatus } from './views/diagnostics.js';
import { formatJson } from './views/json-block.js';

export interface QueryPane {
  readonly editor: EditorView;
  text(): string;
  offer(examples: readonly Example[]): void;
  /** For an empty editor. A user who is about to type replaces it by doing so. */
  propose(query: string): void;
}

interface Surroundings {
  onChange(): void;
  vocabulary(): Vocabulary | undefined;
  readonly findValues: FindValues;
  /** Nothing if the text has errors. With `operators`, the one-line syntax has search words. */
  parse(
    text: string,
  ): Promise<{ query: Query; operators?: readonly OperatorMetadata[] } | undefined>;
}

/** The editor, with its examples and its switch between the two syntaxes. */
export function createQueryPane({
  onChange,
  vocabulary,
  findValues,
  parse,
}: Surroundings): QueryPane {
  const select = byId<HTMLSelectElement>('example');
  let examples: readonly Example[] = [];
  const editor = createEditor(
    byId('query'),
    { label: 'Query', placeholder: 'Type a query, or pick from the catalog' },
    () => {
      showChoices();
      onChange();
    },
    [completion(vocabulary, findValues), highlighting],
  );
  const text = (): string => editor.state.doc.toString();

  function showChoices(): void {
    const query = text();
    byId('as-json').ariaPressed = String(startsAsJson(query));
    byId('as-text').ariaPressed = String(!startsAsJson(query));
    select.selectedIndex = examples.findIndex((example) => example.query === query) + 1;
  }

  async function convert(toJson: boolean): Promise<void> {
    const before = text();
    if (startsAsJson(before) === toJson) return;
    const parsed = await parse(before);
    if (text() !== before) return;
    if (!parsed) return showStatus('Mend the errors before you switch', 'error');
    const { query, operators = [] } = parsed;
    replaceText(editor, toJson ? formatJson(query) : toText(query, { operators }));
  }

  select.addEventListener('change', () =>
    replaceText(editor, examples[select.selectedIndex - 1]?.query ?? ''),
  );
  byId('as-json').addEventListener('click', () => void convert(true));
  byId('as-text').addEventListener('click', () => void convert(false));

  return {
    editor,
    text,
    propose(query) {
      replaceText(editor, query);
      if (editor.hasFocus)
        editor.dispatch({ selection: { anchor: 0, head: editor.state.doc.length } });
    },
    offer(offered) {
      examples = offered;
      select.hidden = examples.length === 0;
      select.replaceChildren(
        create('option', { disabled: true }, 'Your own query'),
        ...examples.map(({ title }) => create('option', {}, title)),
      );
      showChoices();
    },
  };
}
