import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, parse, sep } from 'node:path';
import { SetupError, type Plugin, type StoredDefinition } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';
import { FileFault } from './file-fault.js';
import { isDefinitionFile, readDefinition } from './read-definition.js';

/** Hidden files, the locks of open spreadsheets, and a folder's own notes. */
const IGNORED = /^(?:\.|~\$|(?:README|LICEN[CS]E)(?:\.|$))/;

/**
 * A plugin that gives the compiler the lists and cohorts of a folder, each named after its file.
 * A file is read when a query uses it, and again once it has changed.
 */
export function openLibrary(folder: string): Plugin {
  const read = new Map<string, { stamp: string; definition: StoredDefinition }>();
  let listed: { mtimeMs: number; files: Map<string, string[]> } | undefined;

  /** Names are only ever looked up among these, so none can lead to another path. */
  function filesByName(): Map<string, string[]> {
    const { mtimeMs } = statSync(folder);
    if (listed?.mtimeMs === mtimeMs) return listed.files;
    const files = new Map<string, string[]>();
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory() || IGNORED.test(entry.name) || !isDefinitionFile(entry.name))
        continue;
      const { name } = parse(entry.name.normalize());
      files.set(name, [...(files.get(name) ?? []), join(folder, entry.name)].sort());
    }
    listed = { mtimeMs, files };
    return files;
  }

  function current(file: string): StoredDefinition {
    if (!realpathSync(file).startsWith(join(realpathSync(folder), sep))) {
      throw new FileFault('It is a link to a file outside the library.');
    }
    const { mtimeMs, size } = statSync(file);
    const [stamp, known] = [`${mtimeMs} ${size}`, read.get(file)];
    if (known?.stamp === stamp) return known.definition;
    const definition = readDefinition(file, readFileSync(file));
    read.set(file, { stamp, definition });
    return definition;
  }

  function get(name: string): StoredDefinition | undefined {
    const [file, rival] = filesByName().get(name) ?? [];
    if (file === undefined) return undefined;
    try {
      if (rival !== undefined)
        throw new FileFault(`${rival} has the same name.`, undefined, 'Rename one.');
      return current(file);
    } catch (thrown) {
      const { line, hint } = thrown as Partial<FileFault>;
      return {
        file,
        line,
        problem: { code: 'invalid-definition', message: messageOf(thrown), hint },
      };
    }
  }

  try {
    filesByName();
  } catch (cause) {
    const isMissing = ['ENOENT', 'ENOTDIR'].includes((cause as NodeJS.ErrnoException).code ?? '');
    const reason = isMissing ? 'there is no such folder' : messageOf(cause);
    throw new SetupError(`Cannot read the library ${folder}: ${reason}.`);
  }
  return { name: 'library', services: { definitions: { names: () => filesByName().keys(), get } } };
}
