import { byId, notice } from '../dom.js';
import { reportIn, type Run } from './report.js';
import { timelineView } from './timeline.js';

/** Gives the function that opens it on one of the listed members. */
export function createMemberDialog(): (run: Run, ids: readonly string[], at: number) => void {
  const dialog = byId<HTMLDialogElement>('member');
  const report = reportIn(byId('timeline'));
  byId('close-member').addEventListener('click', () => dialog.close());
  // Only the backdrop has the dialog itself as its target.
  dialog.addEventListener('click', ({ target }) => target === dialog && dialog.close());

  return function open(run, ids, at) {
    const id = ids.at(at % ids.length) ?? '';
    if (run.signal.aborted) return;
    byId('member-title').textContent = `Member ${id}`;
    byId('previous-member').onclick = () => open(run, ids, at - 1);
    byId('next-member').onclick = () => open(run, ids, at + 1);
    if (!dialog.open) {
      byId('timeline').replaceChildren(notice('Reading the record…', 'notice quiet'));
      dialog.showModal();
    }
    void report(run, async (answers) => {
      const timeline = await answers.report('timeline', { id }, run.query);
      return timeline
        ? timelineView(timeline)
        : [notice('The query no longer selects this record.')];
    });
  };
}
