import type { ListedField } from '@harvestql/reports';
import { byId, create, notice } from '../dom.js';
import type { Description } from '../sources/source.js';
import { breakdownView } from './breakdown-view.js';
import { fieldOf, groupingControl, usualGrouping } from './grouping-control.js';
import { AGE, isIdLike, SEX, tellingFields } from './field-names.js';
import { offNotice, reportIn, type Run } from './report.js';

/** For each chart, its one or two groupings. */
export type Charts = readonly (readonly string[])[];

export interface Breakdowns {
  /** Takes the place of the charts before. Those that do not fit the fields are chosen anew. */
  describe(description: Description, wanted: Charts): void;
  read(): Charts;
  show(run: Run): Promise<void>;
}

interface Card {
  readonly element: HTMLElement;
  read(): string[];
  show(run: Run): Promise<void>;
}

export function createBreakdowns(onChange: () => void): Breakdowns {
  let cards: Card[] = [];
  let latest: Run | undefined;

  function createCard(
    fields: readonly ListedField[],
    [first = '', second = '']: readonly string[],
    at: number,
  ): Card {
    const changed = (): void => {
      onChange();
      if (latest) void card.show(latest);
    };
    const name = `Chart ${at + 1}`;
    const controls = [
      groupingControl(`${name} by`, fields, { by: first, onChange: changed }),
      groupingControl(`${name} split by`, fields, {
        by: second,
        none: 'no split',
        onChange: changed,
      }),
    ];
    const body = create('div', { className: 'report' });
    const report = reportIn(body);
    const bar = create('div', { className: 'bar' }, create('h2', {}, 'By'));
    bar.append(...controls.map(({ element }) => element));
    const card: Card = {
      element: create('section', { className: 'card breakdown', ariaLabel: name }, bar, body),
      read: () => controls.flatMap((control) => control.read() || []),
      show: (run) =>
        report(run, async (answers) =>
          breakdownView(await answers.report('breakdown', { by: card.read() }, run.query)),
        ),
    };
    return card;
  }

  return {
    describe({ fields: all, off }, wanted) {
      const fields = off.breakdown ? [] : all.filter(({ groupings }) => groupings.length > 0);
      const fitting = wanted.filter((chart) => chart.every((by) => fieldOf(by, fields)));
      const charts = fitting.length > 0 ? fitting.slice(0, 2) : usualCharts(fields);
      cards = charts.map((chart, at) => createCard(fields, chart, at));
      const reason = off.breakdown ? offNotice(off.breakdown) : notice('No field can be grouped.');
      const title = create('div', { className: 'bar' }, create('h2', {}, 'Breakdowns'));
      const instead = create('section', { className: 'card' }, title, reason);
      byId('breakdowns').replaceChildren(
        ...(cards.length > 0 ? cards.map(({ element }) => element) : [instead]),
      );
    },
    read: () => cards.map((card) => card.read()),
    async show(run) {
      latest = run;
      for (const card of cards) await card.show(run);
    },
  };
}

/** Age and sex where the names show them, as a study's first table has, and one more field. */
function usualCharts(fields: readonly ListedField[]): Charts {
  const telling = tellingFields(fields);
  const [age, sex] = [AGE, SEX].map((name) => telling.find(({ path }) => name.test(path)));
  const inRows = fields.filter(({ path, rows }) => rows !== '' && !isIdLike(path));
  const others = [...telling, ...inRows].filter((field) => field !== age && field !== sex);
  const charts = [[age, sex], ...others.map((field) => [field])];
  return charts
    .map((chart) => chart.flatMap((field) => (field ? usualGrouping(field) : [])))
    .filter((chart) => chart.length > 0)
    .slice(0, 2);
}
