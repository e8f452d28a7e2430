import type { Diagnostic, Locator, Position, Report } from './diagnostic.js';
import { positionFinder } from './position.js';

/** What pointers lead into: the query, or the file of a definition. */
export interface Input {
  readonly file?: string | undefined;
  readonly text?: string | undefined;
  readonly locate?: Locator | undefined;
  /** Of a list: the line of each value. */
  readonly lines?: readonly number[] | undefined;
}

/** A definition at one place of its use. Its parts get pointers below that place. */
export interface Inclusion {
  /** Such as `the list $diabetes`. */
  readonly label: string;
  readonly usedAt: string;
  readonly input: Input;
  /** Where the definition stands in its input. */
  readonly start: string;
}

type Place = Pick<Diagnostic, 'pointer' | 'file'> & Partial<Position>;

/** Says where a report belongs, and through which definitions the query came there. */
export function placer(
  query: Input,
  inclusions: ReadonlyMap<string, Inclusion>,
): (report: Report) => Place & Pick<Diagnostic, 'message'> {
  const finders = new Map<Input, ReturnType<typeof positionFinder>>();

  function inclusionOf(pointer: string): [root: string, Inclusion] | undefined {
    for (let end = pointer.length; end > 0; end = pointer.lastIndexOf('/', end - 1)) {
      const inclusion = inclusions.get(pointer.slice(0, end));
      if (inclusion && inclusion.usedAt !== pointer) return [pointer.slice(0, end), inclusion];
    }
    return undefined;
  }

  function placeOf({ pointer: whole = '', span, code }: Partial<Report>): Place {
    const [root = '', { input = query, start = '' } = {}] = inclusionOf(whole) ?? [];
    const pointer = start + whole.slice(root.length);
    const place = { pointer, ...(input.file !== undefined && { file: input.file }) };
    const line = input.lines?.[Number(pointer.split('/')[1])];
    if (line !== undefined) return { ...place, line, column: 1, endLine: line + 1, endColumn: 1 };
    const found = span ?? input.locate?.(pointer, code === 'unknown-key' ? 'key' : 'value');
    if (!found || input.text === undefined) return place;
    const find = finders.get(input) ?? positionFinder(input.text);
    finders.set(input, find);
    return { ...place, ...find(found) };
  }

  function uses(pointer: string): string[] {
    const [, inclusion] = inclusionOf(pointer) ?? [];
    if (!inclusion) return [];
    const { pointer: at, file, line, column } = placeOf({ pointer: inclusion.usedAt });
    const where = line === undefined ? at : `line ${line}, column ${column}`;
    return [
      `${inclusion.label}, used at ${where} of ${file ?? 'the query'}`,
      ...uses(inclusion.usedAt),
    ];
  }

  return (report) => {
    const trail = uses(report.pointer ?? '');
    const note = trail.length > 0 ? ` This is in ${trail.join(', in ')}.` : '';
    return { ...placeOf(report), message: report.message + note };
  };
}
