import type { NamedList, ParamTerm, Query, Term } from '@harvestql/core';
import type {
  At,
  Comparable,
  MappingType,
  OwnPaths,
  Paths,
  PathsTo,
  RowOf,
  Shared,
} from './paths.js';
import type { Arithmetic, FieldTest, RecordTest, Ref } from './tests.js';

// `Names` has the fields of each row that is named here.

export interface Part<Json> {
  toJSON(): Json;
}

export interface QueryBuilder<Mapping extends MappingType> {
  /** Adds a term that must hold. */
  readonly where: FieldTest<Paths<Mapping['fields']>, Mapping['operators'], this> &
    ((make: (term: TermBuilder<Mapping>) => Part<Term>) => this);
  /** Names a list or a cohort, for `list` and `cohort`. */
  define(
    name: string,
    definition: readonly unknown[] | ((term: TermBuilder<Mapping>) => Part<Term>),
  ): this;
  /** Plain JSON, for a compiler or an evaluator. */
  build(): Query;
}

type Referable<Mapping extends MappingType, Names> = OwnPaths<{ record: Mapping['fields'] }> &
  OwnPaths<Names>;

interface Logic<Mapping extends MappingType, Names, Json> {
  readonly and: (terms: readonly Part<Json>[]) => Part<Json>;
  /** With a minimum, at least that many of the terms hold. */
  readonly or: (terms: readonly Part<Json>[], minimum?: number) => Part<Json>;
  /** None of the terms holds. */
  readonly not: (...terms: readonly [Part<Json>, ...Part<Json>[]]) => Part<Json>;
  /** A test of the record itself, such as `record('set', ids)`. */
  readonly record: RecordTest<Mapping['operators'], Part<Json>>;
  /** A value of a named row or of the record, such as `ref('dx.start', { plus: '90d' })`. */
  readonly ref: <Path extends PathsTo<Referable<Mapping, Names>, Comparable>>(
    path: Path,
    arithmetic?: Arithmetic<At<Referable<Mapping, Names>, Path>>,
  ) => Ref<Extract<At<Referable<Mapping, Names>, Path>, Comparable>>;
  readonly list: (name: string) => NamedList;
}

export type ParamBuilder<Mapping extends MappingType, Names, Row> = Logic<
  Mapping,
  Names,
  ParamTerm
> &
  FieldTest<Paths<Row>, Mapping['operators'], Part<ParamTerm>>;

type Visible<Mapping extends MappingType, Names> = Paths<Mapping['fields']> & Paths<Names>;

/** Call it to test a field. */
export type TermBuilder<Mapping extends MappingType, Names = object> = Logic<Mapping, Names, Term> &
  FieldTest<Visible<Mapping, Names>, Mapping['operators'], Part<Term>> & {
    /** The rows of a nested path, or a named row. */
    readonly rows: <
      Path extends PathsTo<Visible<Mapping, Names>, readonly unknown[]> | (keyof Names & string),
    >(
      path: Path,
    ) => Rows<Mapping, Names, RowOf<Visible<Mapping, Names>[Path & keyof Visible<Mapping, Names>]>>;
    /** Several tests of an object, or of the record for `""`. Those that reach into a row share it. */
    readonly object: <Path extends PathsTo<Paths<Mapping['fields']>, object> | ''>(
      path: Path,
    ) => Plain<
      Mapping,
      Names,
      Path extends keyof Paths<Mapping['fields']>
        ? RowOf<Paths<Mapping['fields']>[Path]>
        : Mapping['fields']
    >;
    readonly union: <Members extends readonly Member<unknown>[]>(
      ...members: Members
    ) => Pooled<Mapping, Names, Shared<NonNullable<Members[number]['row']>>>;
    readonly cohort: (name: string) => Part<Term> & { readonly row?: never };
  };

type Where<Mapping extends MappingType, Names, Row, Result> = FieldTest<
  Paths<Row>,
  Mapping['operators'],
  Result
> &
  ((make: (param: ParamBuilder<Mapping, Names, Row>) => Part<ParamTerm>) => Result);

interface Plain<Mapping extends MappingType, Names, Row> extends Part<Term> {
  readonly where: Where<Mapping, Names, Row, this>;
}

interface Member<Row> extends Part<Term> {
  /** Never set: it only carries the type. */
  readonly row?: Row;
}

type Key<Row> = PathsTo<OwnPaths<Row>, Comparable>;
type Free<Mapping extends MappingType, Names, Name> = Name extends
  keyof Names | keyof Mapping['fields'] | 'record'
  ? never
  : Name;

/** Counts the different values of a field in the place of the rows. */
interface Distinct<Row> {
  readonly distinct: Key<Row>;
  readonly round?: 'd' | 'M' | 'y';
}

// Each step offers only those that run after it.

interface Kept<Mapping extends MappingType, Names, Row> extends Member<Row> {
  /** Keeps the rows for which a test or a term holds. */
  readonly having: FieldTest<
    Visible<Mapping, Names>,
    Mapping['operators'],
    Kept<Mapping, Names, Row>
  > &
    ((make: (term: TermBuilder<Mapping, Names>) => Part<Term>) => Kept<Mapping, Names, Row>);
  none(): Part<Term>;
  every(): Part<Term>;
  atLeast(min: number, of?: Distinct<Row>): Part<Term>;
  atMost(max: number, of?: Distinct<Row>): Part<Term>;
  exactly(count: number, of?: Distinct<Row>): Part<Term>;
  between(min: number, max: number, of?: Distinct<Row>): Part<Term>;
}

interface Ordered<Mapping extends MappingType, Names, Row> extends Kept<Mapping, Names, Row> {
  as<Name extends string>(
    name: Free<Mapping, Names, Name>,
  ): Kept<Mapping, Names & Record<Name, Row>, Row>;
}

interface Orderable<Mapping extends MappingType, Names, Row> extends Kept<Mapping, Names, Row> {
  /** Keeps the rows with the least value. Later fields break ties. */
  first(...by: [Key<Row>, ...Key<Row>[]]): Ordered<Mapping, Names, Row>;
  last(...by: [Key<Row>, ...Key<Row>[]]): Ordered<Mapping, Names, Row>;
}

interface Pooled<Mapping extends MappingType, Names, Row> extends Orderable<Mapping, Names, Row> {
  as<Name extends string>(
    name: Free<Mapping, Names, Name>,
  ): Orderable<Mapping, Names & Record<Name, Row>, Row>;
}

interface Rows<Mapping extends MappingType, Names, Row> extends Orderable<Mapping, Names, Row> {
  /** Keeps the rows that satisfy it. */
  readonly where: Where<Mapping, Names, Row, this>;
  /** Names the row, for the `where` and the `having` that follow. */
  as<Name extends string>(
    name: Free<Mapping, Names, Name>,
  ): Rows<Mapping, Names & Record<Name, Row>, Row>;
}
