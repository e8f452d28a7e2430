import { startsAsJson } from '@harvestql/core/reading';
import { toText } from '@harvestql/syntax-text';
import { connectCluster } from './cluster.js';
import { createCompilers, type Compilers } from './compilers.js';
import { byId, copyOnClick, create, notice } from './dom.js';
import { completion } from './editor/completion.js';
import { createEditor, replaceText } from './editor/editor.js';
import { readLink, START, writeLink } from './link.js';
import { EXAMPLES, SAMPLE_MAPPING } from './samples.js';
import { createSettingsForm } from './settings-form.js';
import { setUpTabs } from './tabs.js';
import { setUpTheme } from './theme.js';
import { showDiagnostics, showStatus } from './views/diagnostics.js';
import { formatJson } from './views/json-block.js';
import { PANELS } from './views/panels.js';

const TYPING_PAUSE_MS = 120;

let compilers: Compilers | undefined;
let panel = 'output';
let timer: ReturnType<typeof setTimeout> | undefined;

const examples = byId<HTMLSelectElement>('example');
const settings = createSettingsForm(rebuild);
const queryEditor = createEditor(
  byId('query'),
  { label: 'Query', placeholder: 'sex = "F" and dob < 2000' },
  scheduleUpdate,
  completion(() => compilers),
);
const mappingEditor = createEditor(
  byId('mapping'),
  { label: 'Mapping', placeholder: 'Paste the reply to GET /INDEX/_mapping' },
  rebuild,
);
const countLive = connectCluster(
  ({ mapping, timeZone = 'UTC', calendarDays = [], defaultFields = [] }) => {
    settings.write({ ...settings.read(), timeZone, calendarDays, defaultFields });
    replaceText(mappingEditor, mapping ? formatJson(mapping) : '');
    rebuild();
  },
);

const queryText = (): string => queryEditor.state.doc.toString();
const link = (): string => writeLink({ ...settings.read(), query: queryText() });

function rebuild(): void {
  let problem = '';
  try {
    compilers = createCompilers(settings.read(), mappingEditor.state.doc.toString());
  } catch (thrown) {
    compilers = undefined;
    problem = (thrown as Error).message;
  }
  Object.assign(byId('setup-error'), { textContent: problem, hidden: !problem });
  const size = compilers?.schema?.fields.size;
  byId('mapping-note').textContent = size === undefined ? 'none' : `${size} fields`;
  scheduleUpdate();
}

function scheduleUpdate(): void {
  clearTimeout(timer);
  timer = setTimeout(update, TYPING_PAUSE_MS);
}

function update(): void {
  const query = queryText();
  const validation = compilers?.es7.validate(query);
  showDiagnostics(queryEditor, validation?.diagnostics ?? []);
  if (!compilers) showStatus('The compiler is not set up', 'error');
  showPanel();
  byId('as-json').ariaPressed = String(startsAsJson(query));
  byId('as-text').ariaPressed = String(!startsAsJson(query));
  examples.selectedIndex = EXAMPLES.findIndex((example) => example.query === query) + 1;
  history.replaceState(null, '', link());
  const parsed = validation?.ok ? compilers?.es7.parse(query) : undefined;
  countLive(parsed?.ok ? parsed.query : undefined);
}

function showPanel(): void {
  const content = compilers && PANELS[panel]?.(queryText(), compilers);
  byId(panel).replaceChildren(...(content ?? [notice('Mend the compiler settings first.')]));
}

function convert(toJson: boolean): void {
  if (startsAsJson(queryText()) === toJson) return;
  const parsed = compilers?.es7.parse(queryText());
  if (!parsed?.ok) return showStatus('Mend the errors before you switch', 'error');
  const operators = settings.read().defaultFields.length > 0 ? compilers?.es7.operators : [];
  replaceText(queryEditor, toJson ? formatJson(parsed.query) : toText(parsed.query, { operators }));
}

function openLink(): void {
  const start = {
    ...START,
    query: EXAMPLES[0]?.query ?? '',
    off: [],
    timeZone: 'UTC',
    calendarDays: [],
    defaultFields: ['note'],
  };
  const shared = readLink() ?? start;
  settings.write(shared);
  replaceText(queryEditor, shared.query);
  rebuild();
}

examples.append(
  create('option', { disabled: true }, 'Your own query'),
  ...EXAMPLES.map(({ title }) => create('option', {}, title)),
);
examples.addEventListener('change', () =>
  replaceText(queryEditor, EXAMPLES[examples.selectedIndex - 1]?.query ?? ''),
);
byId('as-json').addEventListener('click', () => convert(true));
byId('as-text').addEventListener('click', () => convert(false));
addEventListener('hashchange', openLink);
copyOnClick(byId('share'), link);
setUpTheme();
replaceText(mappingEditor, SAMPLE_MAPPING);
openLink();
setUpTabs((selected) => {
  panel = selected;
  showPanel();
});
