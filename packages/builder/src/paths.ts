// A field is the name of its type, an object is an object, and rows are an array.

/** What `harvestql types` prints. */
export interface MappingType {
  readonly fields: object;
  readonly operators: object;
}

type Entries<Holder, Prefix extends string, IntoRows> = {
  [Key in keyof Holder as Key & string]: Key extends string
    ? [`${Prefix}${Key}`, Holder[Key]] | Below<Holder[Key], `${Prefix}${Key}.`, IntoRows>
    : never;
} extends infer ByKey
  ? ByKey[keyof ByKey]
  : never;

type Below<Value, Prefix extends string, IntoRows> = Value extends string
  ? never
  : Value extends readonly (infer Row)[]
    ? IntoRows extends true
      ? Entries<Row, Prefix, IntoRows>
      : never
    : Entries<Value, Prefix, IntoRows>;

type ByPath<Entry> = {
  [
    Each in Entry as Each extends [infer Path extends string, unknown] ? Path : never
  ]: Each extends [string, infer Value] ? Value : never;
};

/** Every field by its dotted path, those in deeper rows too. */
export type Paths<Holder> = ByPath<Entries<Holder, '', true>>;

/** The same, for the fields of the row itself. */
export type OwnPaths<Holder> = ByPath<Entries<Holder, '', false>>;

/** The type at a path, also where `tsc` cannot yet tell that the path is a key. */
export type At<Fields, Path> = Path extends keyof Fields ? Fields[Path] : never;

/** Among the types of a field: its parent stands in for it, so nobody needs to name it. */
export const SUB_FIELD = 'sub-field';

/** Among the types of a number: an operator that works on keywords can test its digits. */
export const AS_WRITTEN = 'as written';

/** An editor completes only plain literals, so a path of this type is taken but not offered. */
type Unlisted<Path> = Path & { readonly unlisted?: never };

export type PathsTo<Fields, Wanted = unknown> = {
  [Path in keyof Fields]: [Extract<Fields[Path], Wanted>] extends [never]
    ? never
    : typeof SUB_FIELD extends Fields[Path]
      ? Unlisted<Path>
      : Path;
}[keyof Fields] &
  string;

export type KindOf<Value> = Value extends string
  ? Value
  : Value extends readonly unknown[]
    ? 'nested'
    : 'object';

/** Rows of a path, or the one row of a name. */
export type RowOf<Value> = Value extends readonly (infer Row)[] ? Row : Value;

/** The fields that every member of a union has. */
export type Shared<Rows> = { [Key in keyof Rows & string]: Rows[Key] };

export type Comparable = 'date' | 'number' | 'keyword' | 'boolean';
