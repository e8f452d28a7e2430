import type { Field, HookContext } from '@harvestql/core';

/** A concept or union whose braces or `having` are being read. */
export interface Row {
  /** As written. Of a union, its first member's. */
  readonly concept: string;
  readonly name?: string;
  readonly isUnion?: boolean;
}

interface OpenRow extends Row {
  /** From the record. */
  readonly path: string;
}

export function headOf(path: string): string {
  const dot = path.indexOf('.');
  return dot < 0 ? path : path.slice(0, dot);
}

/** Where the parser stands: which names it can see, and which fields they lead to. */
export class Scope {
  /** Outermost first. */
  readonly rows: OpenRow[] = [];
  /** The names of rows that were in scope earlier. */
  readonly ended = new Set<string>();
  /** The concept whose braces are open. */
  braces: OpenRow | undefined;
  /** Whether the compiler or the query defines a list or a cohort. */
  hasDefinitions: boolean;

  constructor(private readonly context: HookContext) {
    this.hasDefinitions = context.hasDefinitions;
  }

  within<Result>(row: Row, part: 'braces' | 'having', parse: () => Result): Result {
    const open = { ...row, path: this.fromRecord(row.concept) };
    this.rows.push(open);
    if (part === 'braces') this.braces = open;
    const result = parse();
    this.braces = undefined;
    this.rows.pop();
    if (row.name !== undefined) this.ended.add(row.name);
    return result;
  }

  named(name: string): OpenRow | undefined {
    return this.rows.findLast((row) => row.name === name);
  }

  /** The row name before the first dot, if it is one. */
  nameIn(path: string): string | undefined {
    return this.rows.length > 0 && path.includes('.') ? this.named(headOf(path))?.name : undefined;
  }

  /** Replaces a row's name at the start of a path. */
  fromRecord(path: string): string {
    const head = headOf(path);
    return (this.named(head)?.path ?? head) + path.slice(head.length);
  }

  /** The field that a test means by this id, if the mapping has it. */
  tested(id: string): Field | undefined {
    const { braces } = this;
    if (!braces) return this.mapped(this.fromRecord(id));
    return this.mapped(braces.path === '' ? id : `${braces.path}.${id}`);
  }

  mapped(path: string): Field | undefined {
    const field = this.find(path);
    return field?.mappedAs ? field : undefined;
  }

  hasRows(path: string): boolean {
    return this.mapped(this.fromRecord(path))?.type === 'nested';
  }

  /** Without a mapping, any path may be a field. */
  mayHave(path: string): boolean {
    return this.find(path) !== undefined;
  }

  private find(path: string): Field | undefined {
    return this.context.fields.resolve('', path);
  }
}
