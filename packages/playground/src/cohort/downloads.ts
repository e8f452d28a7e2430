import { byId, create, notice } from '../dom.js';
import { offNotice, reportIn, type Run } from './report.js';

/** The columns and the order of the table of members. */
export interface Table {
  readonly fields: readonly string[];
  readonly sort: readonly string[];
}

const FORMATS = ['csv', 'ndjson'] as const;
const KEPT_MS = 60_000;

/** A download is of the query on the page, and is saved only once it is whole. */
export function setUpDownloads(table: () => Table): (run: Run) => void {
  const note = byId('download-note');
  const report = reportIn(note);
  const buttons = FORMATS.map((format) => byId<HTMLButtonElement>(`download-${format}`));
  const enable = (isOn: boolean): void => buttons.forEach((button) => (button.disabled = !isOn));

  function download(run: Run, format: (typeof FORMATS)[number]): Promise<void> {
    note.replaceChildren(notice('Preparing the file…', 'notice quiet'));
    return report(run, async (answers) => {
      const file = await answers.report('export', { ...table(), format }, run.query);
      const href = URL.createObjectURL(file);
      create('a', { href, download: `cohort.${format}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
      return [];
    });
  }

  enable(false);
  return (run) => {
    const reason = run.description.off.export;
    note.replaceChildren(...(reason ? [offNotice(reason)] : []));
    if (reason || run.signal.aborted) return;
    enable(true);
    FORMATS.forEach((format, at) =>
      Object.assign(buttons[at] ?? {}, { onclick: () => download(run, format) }),
    );
    run.signal.addEventListener('abort', () => {
      enable(false);
      note.replaceChildren();
    });
  };
}
