import type { Member } from '@harvestql/reports';
import { byId, create, notice } from '../dom.js';
import type { Description } from '../sources/source.js';
import { cellText, figure } from '../wording.js';
import { setUpDownloads, type Table } from './downloads.js';
import { tellingFields } from './field-names.js';
import { createMemberDialog } from './member-dialog.js';
import { offNotice, reportIn, type Content, type Run } from './report.js';

const FIRST_PAGE = 10;
const PAGE = 50;
const USUAL_COLUMNS = 6;

export interface Members {
  describe(description: Description): void;
  show(run: Run, count: number | null): Promise<void>;
}

export function createMembers(): Members {
  const report = reportIn(byId('members'));
  const openMember = createMemberDialog();
  let latest: { run: Run; count: number | null } | undefined;
  let [limit, sort] = [FIRST_PAGE, ''];

  const table = (): Table => ({
    fields: [...byId('columns').querySelectorAll<HTMLInputElement>(':checked')].map(
      ({ name }) => name,
    ),
    sort: sort ? [sort] : [],
  });
  const offerDownloads = setUpDownloads(table);

  async function refresh(): Promise<void> {
    const { fields } = table();
    byId('columns-note').textContent = `· ${fields.length} chosen, for the table and downloads`;
    if (!latest) return;
    const { run, count } = latest;
    await report(run, async (answers) => {
      if (run.description.off.members) return [offNotice(run.description.off.members)];
      if (count === 0) return [notice('No members.', 'notice quiet')];
      const asking = answers.report('members', { ...table(), limit }, run.query);
      const { members } = await asking.catch((thrown: Error) => {
        // The failure takes the place of the headings, so trying again must do without their order.
        if (thrown.name !== 'AbortError') sort = '';
        throw thrown;
      });
      return view(run, members, fields, count);
    });
  }

  function heading(field: string, at: number): HTMLElement {
    const ariaSort = sort === field ? 'ascending' : sort === `${field}:desc` ? 'descending' : null;
    const onclick = (): void => {
      sort = ariaSort === 'ascending' ? `${field}:desc` : ariaSort ? '' : field;
      void refresh();
    };
    const button = create('button', { type: 'button', id: `sort-${at}`, onclick }, field);
    return create('th', { scope: 'col', ariaSort }, button);
  }

  function view(
    run: Run,
    members: readonly Member[],
    fields: readonly string[],
    count: number | null,
  ): Content {
    const ids = members.map(({ id }) => id);
    const rows = members.map(({ id, values }, at) => {
      const onclick = (): void => openMember(run, ids, at);
      const open = create(
        'button',
        { type: 'button', ariaLabel: `Timeline of ${id}`, onclick },
        id,
      );
      const cells = fields.map((field) => create('td', {}, cellText(values[field])));
      return create('tr', {}, create('th', { scope: 'row' }, open), ...cells);
    });
    const head = create('thead', {}, create('tr', {}, ...['id', ...fields].map(heading)));
    const list = create('table', { className: 'members' }, head, create('tbody', {}, ...rows));
    const onclick = (): void => {
      limit += PAGE;
      void refresh();
    };
    const hidden = members.length < limit || members.length === count;
    const note = `${figure(members.length)} of ${figure(count)}. An id opens its timeline.`;
    const foot = create(
      'div',
      { className: 'bar foot' },
      create('span', { className: 'quiet' }, note),
      create('button', { type: 'button', id: 'more-members', hidden, onclick }, 'Show more'),
    );
    return [create('div', { className: 'scrolls' }, list), foot];
  }

  byId('columns').addEventListener('change', () => {
    if (!['id', ...table().fields].includes(sort.replace(/:desc$/, ''))) sort = '';
    void refresh();
  });

  return {
    describe({ fields, off }) {
      [latest, sort] = [undefined, ''];
      const offered = fields.filter(
        ({ path, type }) => path !== 'id' && type !== 'nested' && type !== 'object',
      );
      const usual = tellingFields(offered).slice(0, USUAL_COLUMNS);
      const boxes = [...new Set([...usual, ...offered])].map((field) => {
        const box = create('input', {
          type: 'checkbox',
          name: field.path,
          checked: usual.includes(field),
        });
        return create('label', {}, box, ` ${field.path}`);
      });
      byId('columns').replaceChildren(...boxes);
      byId('columns-panel').hidden = Boolean(off.members && off.export);
    },
    show(run, count) {
      [latest, limit] = [{ run, count }, FIRST_PAGE];
      offerDownloads(run);
      return refresh();
    },
  };
}
