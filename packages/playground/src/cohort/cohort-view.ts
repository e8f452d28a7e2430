import type { EditorView } from '@codemirror/view';
import { messageOf } from '@harvestql/core/support';
import { byId } from '../dom.js';
import type { Description } from '../sources/source.js';
import { createBreakdowns, type Charts } from './breakdowns.js';
import { createCatalog } from './catalog.js';
import { showCount, showNoCount } from './count.js';
import { funnelChart } from './funnel.js';
import { hintLine } from './hints.js';
import { createMembers } from './members.js';
import { reportIn, type Run } from './report.js';

export interface CohortView {
  /** Nothing while the data is being opened, or cannot be. */
  describe(description: Description | undefined, charts: Charts): void;
  charts(): Charts;
  /** What is shown is of an earlier query. */
  outdate(): void;
  /** No report will come, for this reason. */
  halt(reason: string): void;
  show(run: Run, withReports: boolean): Promise<void>;
}

export function createCohortView(editor: EditorView, onChange: () => void): CohortView {
  const results = byId('results');
  const [funnel, hints] = [reportIn(byId('funnel')), reportIn(byId('hints'))];
  const [breakdowns, members] = [createBreakdowns(onChange), createMembers()];
  const showCatalog = createCatalog(editor);
  const reports = (): HTMLElement[] => [...results.querySelectorAll<HTMLElement>('.report')];

  function halt(reason: string, className?: string): void {
    showNoCount(reason, className);
    byId('hints').replaceChildren();
    // They keep their room, so that the page does not jump with each half-typed word.
    for (const report of reports()) Object.assign(report, { inert: true, ariaBusy: 'false' });
  }

  return {
    describe(description, charts) {
      results.parentElement?.classList.toggle('no-data', !description);
      for (const report of reports()) report.replaceChildren();
      showCatalog(description);
      if (!description) return;
      breakdowns.describe(description, charts);
      members.describe(description);
    },
    charts: breakdowns.read,
    outdate() {
      for (const element of [byId('live-count'), ...reports()]) element.ariaBusy = 'true';
    },
    halt,
    // One request at a time, since a service limits how many run at once.
    async show(run, withReports) {
      const { query, source, signal, description } = run;
      let count: number | null;
      try {
        count = await source(signal).count(query);
      } catch (thrown) {
        return signal.aborted ? undefined : halt(messageOf(thrown), 'error');
      }
      showCount(count, description.minCount);
      if (!withReports) return;
      for (const report of reports()) Object.assign(report, { inert: false, ariaBusy: 'true' });
      await hints(run, async (answers) => {
        const found = count === 0 ? (await answers.report('hints', {}, query)).hints : [];
        return found.map((hint) => hintLine(hint, editor));
      });
      await funnel(run, async (answers) => {
        const steps = await answers.report('funnel', {}, query);
        showCount(count, description.minCount, steps.total);
        return funnelChart(steps, editor);
      });
      await breakdowns.show(run);
      await members.show(run, count);
    },
  };
}
