import type { FieldSchema } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';
import { createCompilers, type Compilers } from './compilers.js';
import { DEMOS } from './data/demos.js';
import { byId, notice } from './dom.js';
import { createEditor, replaceText } from './editor/editor.js';
import { keyOf, type Settings } from './settings.js';
import { createSettingsForm } from './settings-form.js';
import { setUpTabs } from './tabs.js';
import { formatJson } from './views/json-block.js';
import { PANELS } from './views/panels.js';

export interface CompilerView {
  /** Nothing while the settings or the mapping are at fault. */
  compilers(): Compilers | undefined;
  settings(): Settings;
  /** Starts again from the mapping of that data, or from its schema if it has none. */
  reset(data: string, mapping: unknown, settings: Settings, schema?: FieldSchema): void;
  /** The user has since changed the mapping, or what a query means. */
  isCustomised(): boolean;
  show(query: string): void;
}

/** The developer's half of the page: the compiler's settings, and what each stage makes. */
export function createCompilerView(onChange: () => void): CompilerView {
  let compilers: Compilers | undefined;
  let [data, start, panel, query] = ['', '', 'output', ''];
  let unmapped: FieldSchema | undefined;
  let isResetting = false;

  const form = createSettingsForm(rebuild);
  const mappingEditor = createEditor(
    byId('mapping'),
    { label: 'Mapping', placeholder: 'Paste the reply to GET /INDEX/_mapping' },
    () => isResetting || rebuild(),
  );
  const mappingText = (): string => mappingEditor.state.doc.toString();
  const state = (): string => keyOf(form.read()) + mappingText();

  function rebuild(): void {
    let problem = '';
    try {
      const surroundings = { plugins: DEMOS.get(data)?.plugins, isPrivate: data === 'files' };
      compilers = createCompilers(form.read(), mappingText(), {
        ...surroundings,
        schema: unmapped,
      });
    } catch (thrown) {
      [compilers, problem] = [undefined, messageOf(thrown)];
    }
    Object.assign(byId('setup-error'), { textContent: problem, hidden: !problem });
    const size = compilers?.schema?.fields.size;
    byId('mapping-note').textContent =
      size === undefined || !mappingText() ? 'none' : `${size} fields`;
    if (!isResetting) onChange();
  }

  function showPanel(): void {
    const content = compilers && PANELS[panel]?.(query, compilers, DEMOS.get(data));
    byId(panel).replaceChildren(...(content ?? [notice('Mend the compiler settings first.')]));
  }

  setUpTabs((selected) => {
    panel = selected;
    if (data) showPanel();
  });

  return {
    compilers: () => compilers,
    settings: form.read,
    reset(key, mapping, settings, schema) {
      [data, unmapped, isResetting] = [key, mapping ? undefined : schema, true];
      form.write(settings);
      replaceText(mappingEditor, mapping ? formatJson(mapping) : '');
      rebuild();
      [start, isResetting] = [state(), false];
    },
    isCustomised: () => state() !== start,
    show(text) {
      query = text;
      showPanel();
    },
  };
}
