import type { Problem } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { readCode, type Code } from './codes.js';
import { FileFault } from './file-fault.js';
import { columnName, eachRow, findHeader } from './table.js';

export interface List {
  readonly codes: readonly Code[];
  readonly warning?: Problem;
}

const CODE_COLUMNS = ['code', 'concept_id'];
const EXCLUSION = /^(?:is_?)?excluded?$/;
const USUAL_HEADER =
  /^(?:.*_)?(?:codes?|ids?|values?|names?|terms?|concepts?|drugs?|medications?|diagnos[ie]s|conditions?|icd_?\d*(?:_?cm)?|snomed(?:_?ct)?|loinc|rxnorm|rxcui|atc|ndc|cpt4?|mrn|patients?|site|sex)$/;

/** One code a line. */
export function readLines(text: string): List {
  const lines = text.split('\n').map((written, index) => ({ written, line: index + 1 }));
  const filled = lines.filter(({ written }) => written.trim() !== '');
  const tabbed = filled.find(({ written }) => written.trim().includes('\t'));
  if (tabbed && findHeader(text, hasCodeColumn)) return readTable(text);
  if (tabbed) throw severalColumns(tabbed.line);
  const listed = CODE_COLUMNS.includes(columnName(filled[0]?.written ?? ''))
    ? filled.slice(1)
    : filled;
  return { codes: listed.map(({ written, line }) => ({ value: readCode(written, line), line })) };
}

/** The column `code` or `concept_id`, or the only one. */
export function readTable(text: string): List {
  const header = findHeader(text, hasCodeColumn);
  if (!header) return readOnlyColumn(text);
  const { names, delimiter } = header;
  const [name = '', rival] = CODE_COLUMNS.filter((each) => names.includes(each));
  const [column, exclusion] = [
    names.indexOf(name),
    names.findIndex((each) => EXCLUSION.test(each)),
  ];
  const codes: Code[] = [];
  eachRow(text, delimiter, header.line, ({ cells, line }) => {
    if (cells.slice(names.length).some((cell) => cell.trim() !== '')) {
      // A number that was saved with a decimal comma shows best as what it was.
      readCode(cells.slice(column, column + 2).join(','), line);
      const hint = 'Put quotes around a value that holds the delimiter.';
      throw new FileFault('This row has more cells than the header.', line, hint);
    }
    if (/^(?:true|yes|y|1)$/i.test(cells[exclusion]?.trim() ?? '')) {
      const hint = 'Move such codes to a list of their own, and write: code in $a, code not in $b.';
      throw new FileFault(
        'This code is marked as excluded, and a list can only include.',
        line,
        hint,
      );
    }
    const value = readCode(cells[column] ?? '', line);
    if (value !== '' && columnName(value) !== name) codes.push({ value, line });
  });
  if (rival === undefined) return { codes };
  const message = `The file has the columns "${name}" and "${rival}", and "${name}" was read.`;
  return {
    codes,
    warning: { code: 'ambiguous-list', message, hint: 'Rename the one that is not meant.' },
  };
}

function hasCodeColumn(names: readonly string[]): boolean {
  return names.some((name) => CODE_COLUMNS.includes(name));
}

function readOnlyColumn(text: string): List {
  const codes: Code[] = [];
  const first = findHeader(text, (names) => names.some(Boolean));
  eachRow(text, first?.delimiter ?? ',', 0, ({ cells, line }) => {
    readCode(cells.join(','), line);
    if (cells.slice(1).some((cell) => cell.trim() !== '')) throw severalColumns(line);
    codes.push({ value: readCode(cells[0] ?? '', line), line });
  });
  const [top, ...rest] = codes.map(({ value }) => String(value));
  const isLikeCode = (value: string): boolean => /^\p{L}{0,3}[\d.-]/u.test(value);
  if (top === undefined) return { codes };
  if (USUAL_HEADER.test(columnName(top))) return { codes: codes.slice(1) };
  if (isLikeCode(top)) return { codes };
  if (rest.length > 0 && rest.every(isLikeCode)) return { codes: codes.slice(1) };
  // Keeping a header loses no record, where dropping a code would.
  const message = `${quote(top)} may be a header, and was read as a code.`;
  return {
    codes,
    warning: { code: 'ambiguous-list', message, hint: 'Head the column with "code".' },
  };
}

function severalColumns(line: number): FileFault {
  const message = 'The file has several columns, and none is named "code" or "concept_id".';
  return new FileFault(message, line, 'Give the column of codes one of those names.');
}
