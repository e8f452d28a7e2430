/** A value that a user gives by name: as a flag, in a URL, or in a form. */
export interface Parameter {
  /** A `list` is given once for each item. A `commaList` may also have commas between its items. */
  readonly type: 'text' | 'integer' | 'boolean' | 'list' | 'commaList';
  readonly summary: string;
  /** What help calls the value: `file` gives `--config <file>`. */
  readonly placeholder?: string;
  readonly choices?: readonly string[];
  /** The bounds of an integer, which is never negative. */
  readonly least?: number;
  readonly most?: number;
  readonly required?: true;
  /** Without its dashes. By default the key in kebab case: `timeZone` gives `--time-zone`. */
  readonly flag?: string;
  /** Reads the text of a flag, in the place of the rule for its type. It throws for a bad one. */
  readonly parse?: (text: string) => string | number;
}

export type ParameterTable = Readonly<Record<string, Parameter>>;

interface ValueTypes<Text> {
  text: Text;
  integer: number;
  boolean: boolean;
  list: readonly Text[];
  commaList: readonly Text[];
}

type TextOf<Row> = Row extends { choices: readonly (infer Choice)[] } ? Choice : string;

export type ValueOf<Row> = Row extends { type: infer Type extends Parameter['type'] }
  ? ValueTypes<TextOf<Row>>[Type]
  : never;

/** What a user gave for a table that is declared `as const`. */
export type ValuesOf<Table> = {
  readonly [Key in keyof Table]?: ValueOf<Table[Key]>;
} & {
  readonly [Key in keyof Table as Table[Key] extends { required: true } ? Key : never]: ValueOf<
    Table[Key]
  >;
};

/** The flag of a parameter, with its dashes. */
export function flagOf(key: string, { flag }: Pick<Parameter, 'flag'>): string {
  return `--${flag ?? key.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

/** The items of a `commaList`, trimmed, and without the empty ones. */
export function splitList(text: string): string[] {
  return text.split(',').flatMap((item) => item.trim() || []);
}
