import type { EditorView } from '@codemirror/view';
import { byId, create, notice } from '../dom.js';
import { insertCohort, insertField, insertList, nameOf } from '../editor/insert.js';
import type { Description } from '../sources/source.js';
import { amount } from '../wording.js';
import { offNotice } from './report.js';

interface Entry {
  readonly group: string;
  readonly name: string;
  readonly detail: string;
  insert(): void;
}

/** A wide index has thousands of fields. The search finds the rest. */
const MOST_SHOWN = 300;

/** Gives the function that fills it. An entry puts itself into the query. */
export function createCatalog(editor: EditorView): (description: Description | undefined) => void {
  const [search, list] = [byId<HTMLInputElement>('catalog-search'), byId('catalog')];
  let entries: Entry[] = [];
  let notes: HTMLElement[] = [];

  function show(): void {
    const words = search.value.toLowerCase().split(/\s+/);
    const found = entries.filter(({ name, detail }) =>
      words.every((word) => `${name} ${detail}`.toLowerCase().includes(word)),
    );
    const groups = Map.groupBy(found.slice(0, MOST_SHOWN), ({ group }) => group);
    list.replaceChildren(...[...groups].map(([title, own]) => groupOf(title, own)));
    if (found.length === 0 && entries.length > 0)
      list.append(notice('Nothing has that name.', 'notice quiet'));
    if (found.length > MOST_SHOWN) {
      list.append(
        notice(`Search to find ${amount(found.length - MOST_SHOWN, 'more name')}.`, 'notice quiet'),
      );
    }
    list.append(...notes);
    list.querySelector('button')?.setAttribute('tabindex', '0');
  }

  // One stop of the Tab key, and arrows within.
  function move(event: KeyboardEvent): void {
    const buttons = [...list.querySelectorAll('button')];
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const steps: Record<string, number> =
      event.target === search
        ? { ArrowDown: 0 }
        : {
            ArrowDown: at + 1,
            ArrowRight: at + 1,
            ArrowUp: at - 1,
            ArrowLeft: at - 1,
            Home: 0,
            End: buttons.length - 1,
          };
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const next = step < 0 ? search : buttons[step];
    if (next instanceof HTMLButtonElement)
      for (const each of buttons) each.tabIndex = each === next ? 0 : -1;
    next?.focus();
  }
  search.addEventListener('input', show);
  for (const element of [search, list]) element.addEventListener('keydown', move);

  return (description) => {
    entries = description ? entriesOf(description, editor) : [];
    notes = description?.off.values ? [offNotice(description.off.values)] : [];
    show();
  };
}

function entriesOf({ definitions, fields }: Description, editor: EditorView): Entry[] {
  const saved = (wanted: string, group: string, insert: typeof insertList): Entry[] =>
    definitions
      .filter(({ kind }) => kind === wanted)
      .map(({ name, size }) => ({
        group,
        name: `$${name}`,
        detail: size === undefined ? '' : amount(size, 'value'),
        insert: () => insert(editor, name),
      }));
  const tested = fields
    .filter(({ type }) => type !== 'nested' && type !== 'object')
    .toSorted((a, b) => Number(a.rows !== '') - Number(b.rows !== ''))
    .map((field) => ({
      group: field.rows ? `Rows of ${field.rows}` : 'Fields',
      name: field.path,
      detail: field.type,
      insert: () => insertField(editor, nameOf(field)),
    }));
  return [
    ...saved('cohort', 'Saved cohorts', insertCohort),
    ...saved('list', 'Lists', insertList),
    ...tested,
  ];
}

function groupOf(title: string, entries: readonly Entry[]): HTMLElement {
  const items = entries.map(({ name, detail, insert }) => {
    const parts = [create('code', {}, name), ' ', create('span', { className: 'quiet' }, detail)];
    return create(
      'li',
      {},
      create('button', { type: 'button', tabIndex: -1, onclick: insert }, ...parts),
    );
  });
  return create('div', { className: 'group' }, create('h3', {}, title), create('ul', {}, ...items));
}
