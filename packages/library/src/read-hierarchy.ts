import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { SetupError } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';
import { readCode } from './codes.js';
import { FileFault } from './file-fault.js';
import { decodeLeniently, eachRow, findHeader } from './table.js';

const columnFor = (words: string): RegExp =>
  new RegExp(`^(?:${words})(?:_?(?:concept)?_?(?:id|code))?$`);
const PARENT = columnFor('parent|ancestor');
const CHILD = columnFor('child|descendant');
/** Beside a column of parents, the child is often just the row's own code. */
const OWN = /^(?:code|concept_id|id)$/;

/** The pairs of a table with a column of parents and one of children, as OMOP's `concept_ancestor`. */
export function readHierarchy(file: string): [parent: string, child: string][] {
  try {
    const bytes = readFileSync(file);
    return pairsOf(
      decodeLeniently(bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).text,
    );
  } catch (thrown) {
    const { line, hint = '', code } = thrown as Partial<FileFault> & NodeJS.ErrnoException;
    const reason = code === 'ENOENT' ? 'There is no such file.' : messageOf(thrown);
    const place = line === undefined ? file : `${file}, line ${line}`;
    throw new SetupError(`Cannot read the hierarchy ${place}: ${reason} ${hint}`.trim());
  }
}

function pairsOf(text: string): [string, string][] {
  const columnsOf = (names: readonly string[]): number[] => {
    const [parent, child, own] = [PARENT, CHILD, OWN].map((each) =>
      names.findIndex((name) => each.test(name)),
    );
    return [parent ?? -1, (child === -1 ? own : child) ?? -1];
  };
  const header = findHeader(text, (names) => !columnsOf(names).includes(-1));
  if (!header) {
    const hint =
      'Name them "parent" and "child", or "ancestor_concept_id" and "descendant_concept_id".';
    throw new FileFault(
      'No header says which column has the parents, and which the children.',
      undefined,
      hint,
    );
  }
  const [parents = 0, children = 0] = columnsOf(header.names);
  const pairs: [string, string][] = [];
  eachRow(text, header.delimiter, header.line, ({ cells, line }) => {
    const [parent, child] = [
      readCode(cells[parents] ?? '', line),
      readCode(cells[children] ?? '', line),
    ];
    // A code at the top or the bottom has nothing beside it, and is known all the same.
    if (parent || child) pairs.push([parent || child, child || parent]);
  });
  if (pairs.length === 0) throw new FileFault('It has no pairs.');
  return pairs;
}
