export interface ChosenFile {
  readonly file: File;
  /** It came with its folder, so it is skipped if it holds no records. */
  readonly inFolder: boolean;
}

/** Takes files and folders that are dropped anywhere on the page. */
export function onDrop(take: (files: Promise<ChosenFile[]>) => void): void {
  const show = (isOver: boolean): boolean => document.body.classList.toggle('dropping', isOver);
  const listen = (type: 'dragover' | 'drop', handle: (transfer: DataTransfer) => void): void =>
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        // The editor would take a file's text as the query, and so put it into the link.
        event.stopPropagation();
        event.preventDefault();
        handle(event.dataTransfer);
      },
      { capture: true },
    );
  listen('dragover', () => show(true));
  listen('drop', (transfer) => {
    show(false);
    const items = [...transfer.items].filter(({ kind }) => kind === 'file');
    take(Promise.all(items.map(filesOf)).then((lists) => lists.flat()));
  });
  addEventListener('dragleave', (event) => event.relatedTarget || show(false));
}

async function filesOf(item: DataTransferItem): Promise<ChosenFile[]> {
  const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
  if (!entry?.isDirectory) return file ? [{ file, inFolder: false }] : [];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: ChosenFile[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (entries.length === 0) return files.sort((a, b) => (a.file.name < b.file.name ? -1 : 1));
    for (const inner of entries.filter(({ isFile, name }) => isFile && !name.startsWith('.'))) {
      const file = await new Promise<File>((...ends) =>
        (inner as FileSystemFileEntry).file(...ends),
      );
      files.push({ file, inFolder: true });
    }
  }
}
