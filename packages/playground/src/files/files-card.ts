import type { ReadProgress } from '@harvestql/records';
import { byId, create } from '../dom.js';
import { openFiles } from '../sources/in-page.js';
import { amount } from '../wording.js';
import { onDrop, type ChosenFile } from './dropped-files.js';
import { createReadingForm, inPageWords } from './reading-form.js';

export interface FilesCard {
  /** Hands the chosen files to the worker, with their settings. Throws if there are none. */
  open(): Promise<void>;
  showOutcome(notices: readonly string[], problem?: string): void;
}

const MOST_NAMED = 8;
const INVITATION =
  'Open or drop CSV, TSV, JSON or NDJSON files, or drop their folder. They may be packed with gzip.';

/** `onChoice` is told whether there are other files, or only other settings. */
export function createFilesCard(onChoice: (areNew: boolean) => void): FilesCard {
  const picker = byId<HTMLInputElement>('file-picker');
  const progress = byId<HTMLProgressElement>('file-progress');
  const form = createReadingForm(() => onChoice(false));
  let files: readonly ChosenFile[] = [];
  let isOpen = false;

  function choose(chosen: readonly ChosenFile[]): void {
    [files, isOpen] = [chosen, false];
    const names = files.map(({ file }) => file.name);
    const others = names.length > MOST_NAMED ? [amount(names.length - MOST_NAMED, 'other')] : [];
    byId('file-names').textContent =
      [...names.slice(0, MOST_NAMED), ...others].join(', ') || INVITATION;
    form.reset([...new Set(names.map((name) => name.replace(/(?:\.[a-z]+)?(?:\.gz)?$/i, '')))]);
    byId('reading-panel').hidden = files.length === 0;
    onChoice(true);
  }

  function showProgress({ share }: ReadProgress): void {
    if (share === undefined) progress.removeAttribute('value');
    else progress.value = share;
  }

  function showOutcome(notices: readonly string[], problem = ''): void {
    const shown = files.length > 0 ? problem : '';
    progress.hidden = true;
    Object.assign(byId('file-problem'), { textContent: inPageWords(shown), hidden: !shown });
    byId('file-notices').replaceChildren(
      ...notices.map((text) => create('li', {}, inPageWords(text))),
    );
    form.pointAt(shown);
  }

  byId('file-names').textContent = INVITATION;
  byId('open-files').addEventListener('click', () => picker.click());
  byId('reading').addEventListener('change', () => (isOpen = false), { capture: true });
  picker.addEventListener('change', () => {
    const picked = [...(picker.files ?? [])].map((file) => ({ file, inFolder: false }));
    // So that the same file can be chosen again, after it was mended.
    picker.value = '';
    if (picked.length > 0) choose(picked);
  });
  onDrop((dropped) => void dropped.then(choose, () => choose([])));

  return {
    async open() {
      if (files.length === 0) throw new Error('No files are open.');
      if (isOpen) return;
      progress.removeAttribute('value');
      progress.hidden = false;
      await openFiles(files, form.read(), showProgress);
      isOpen = true;
    },
    showOutcome,
  };
}
