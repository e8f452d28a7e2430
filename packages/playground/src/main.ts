import { messageOf } from '@harvestql/core/support';
import type { Charts } from './cohort/breakdowns.js';
import { createCohortView } from './cohort/cohort-view.js';
import { createCompilerView } from './compiler-view.js';
import { createDataChoice, type OpenData } from './data-choice.js';
import { DEMOS } from './data/demos.js';
import { byId, copyOnClick } from './dom.js';
import { replaceText } from './editor/editor.js';
import type { Vocabulary } from './editor/options.js';
import { readLink, writeLink, type Shared } from './link.js';
import { createQueryPane } from './query-pane.js';
import { START } from './settings.js';
import { setUpTheme } from './theme.js';
import { createViewSwitch } from './view-switch.js';
import { showDiagnostics, showStatus } from './views/diagnostics.js';
import { firstQuery, vocabularyOf } from './vocabulary.js';

const PAUSE_MS = { inPage: 120, service: 400 };

/** The records, or why there are none to ask. */
let open: (OpenData & { readonly vocabulary: Vocabulary }) | string = '';
let wantedCharts: Charts = [];
let [opening, running] = [new AbortController(), new AbortController()];
/** What the user last had in the editor, for each choice of data. */
const drafts = new Map<string, string>();
let shownData = '';

const view = createViewSwitch(scheduleUpdate);
const compiler = createCompilerView(() => {
  // Bad settings may be why the records did not open.
  if (typeof open === 'string' && DEMOS.has(shownData)) void openData();
  scheduleUpdate();
});
const data = createDataChoice(compiler.settings, {
  onChoice(key, areNewFiles) {
    drafts.set(shownData, pane.text());
    // A link's query waits for its files.
    const waits = shownData === 'files' && typeof open === 'string';
    const query = areNewFiles && !waits ? undefined : drafts.get(key);
    show({ view: view.current(), data: key, query, charts: waits ? wantedCharts : [] });
  },
  onRetry: () => void openData(),
});
const pane = createQueryPane({
  onChange: scheduleUpdate,
  vocabulary: () =>
    checksItself() || typeof open === 'string' ? compiler.compilers() : open.vocabulary,
  async findValues(field, prefix, signal) {
    if (typeof open === 'string' || open.description.off.values) return [];
    const listed = open.description.fields.find(({ path }) => path === field);
    if (!listed?.groupings.includes('value')) return [];
    const found = await open
      .source(signal)
      .report('values', { field, prefix, ignoreCase: true })
      .catch(() => undefined);
    return found?.values ?? [];
  },
  async parse(text) {
    const own = compiler.compilers()?.es7;
    const parsed = own?.parse(text);
    const asked =
      !parsed?.ok && typeof open !== 'string' && open.source(running.signal).check(text);
    const query = parsed?.ok
      ? parsed.query
      : (await (asked || undefined)?.catch(() => undefined))?.query;
    const hasSearch = compiler.settings().defaultFields.length > 0;
    return query && { query, operators: hasSearch ? own?.operators : undefined };
  },
});
const cohort = createCohortView(pane.editor, () => history.replaceState(null, '', link()));

function link(): string {
  const charts = typeof open === 'string' ? wantedCharts : cohort.charts();
  const settings = compiler.settings();
  return writeLink({ view: view.current(), data: shownData, query: pane.text(), settings, charts });
}

/** The page's own compiler lacks a service's plugins, so it only stands in once it is set apart. */
function checksItself(): boolean {
  return view.current() === 'compiler' && (shownData !== 'service' || compiler.isCustomised());
}

function show(shared: Shared): void {
  view.set(shared.view);
  shownData = data.choose(shared.data, shared.view);
  const demo = DEMOS.get(shownData);
  const usual = { ...START, defaultFields: demo?.defaultFields ?? [] };
  compiler.reset(shownData, demo?.mapping, shared.settings ?? usual);
  pane.offer(demo?.examples ?? []);
  replaceText(pane.editor, shared.query ?? demo?.examples[0]?.query ?? '');
  [open, wantedCharts] = ['', shared.charts];
  void openData();
}

async function openData(): Promise<void> {
  opening.abort();
  const { signal } = (opening = new AbortController());
  if (typeof open !== 'string') wantedCharts = cohort.charts();
  open = 'Opening the records…';
  cohort.describe(undefined, []);
  scheduleUpdate();
  const opened = await data.open(signal);
  if (signal.aborted) return;
  if (typeof opened === 'string') open = opened;
  else {
    const { description } = opened;
    open = { ...opened, vocabulary: vocabularyOf(description) };
    cohort.describe(description, wantedCharts);
    if (!DEMOS.has(shownData)) {
      const settings = { ...compiler.settings(), ...description.settings };
      compiler.reset(shownData, description.mapping, settings, open.vocabulary.schema);
      if (pane.text() === '') pane.propose(firstQuery(description));
    }
  }
  scheduleUpdate();
}

function scheduleUpdate(): void {
  running.abort();
  const { signal } = (running = new AbortController());
  cohort.outdate();
  const pause = shownData === 'service' ? PAUSE_MS.service : PAUSE_MS.inPage;
  setTimeout(() => void (signal.aborted || update(signal)), pause);
}

async function update(signal: AbortSignal): Promise<void> {
  const [query, isCompiler, isOwn] = [pane.text(), view.current() === 'compiler', checksItself()];
  history.replaceState(null, '', link());
  if (isOwn) {
    const validation = compiler.compilers()?.check(query);
    showDiagnostics(pane.editor, validation?.diagnostics ?? []);
    if (!validation) showStatus('The compiler is not set up', 'error');
  }
  if (isCompiler) compiler.show(query);
  const skip = (reason: string, status = 'Not checked'): void => {
    if (!isOwn) showDiagnostics(pane.editor, []);
    if (!isOwn) showStatus(status, 'quiet');
    cohort.halt(reason);
  };
  if (typeof open === 'string') return skip(open);
  if (query.trim() === '') return skip('Write a query to count its records.', 'Empty');

  const { source, description } = open;
  try {
    const { ok, diagnostics, query: written, inlined } = await source(signal).check(query);
    if (!isOwn) showDiagnostics(pane.editor, diagnostics);
    // The page's compiler lacks the service's library.
    const whole = JSON.stringify(inlined ?? written);
    if (isCompiler && !isOwn && whole !== JSON.stringify(written)) compiler.show(whole);
    if (!ok)
      return cohort.halt(
        isOwn ? 'Nothing to count in this data.' : 'Mend the query to count its records.',
      );
  } catch (thrown) {
    return signal.aborted ? undefined : skip(messageOf(thrown));
  }
  await cohort.show({ query, source, description, signal }, !isCompiler);
}

addEventListener('hashchange', () => show(readLink()));
copyOnClick(byId('share'), link);
setUpTheme();
show(readLink());
