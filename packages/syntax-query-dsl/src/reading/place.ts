import type { Problem, Report } from '@harvestql/core';
import { isObject, NEVER } from '@harvestql/core/support';
import type { Selection } from '../selection.js';
import { noEngine, upTo, type Engines } from './engines.js';
import type { Reading } from './reading.js';

/** What the clauses around a place decide for it. */
export interface Surroundings {
  /** The nested path, or `""` for the record. */
  readonly row: string;
  /** The path of the child rows whose documents are searched here, or `""`. */
  readonly document: string;
  /** The engines on which this is filter context. */
  readonly filtering: Engines;
  /** The engines on which other clauses or a boost change the scores here. */
  readonly rescaled: Engines;
  /** It only scores, and is read for no more than what its syntax tells of the version. */
  readonly scoring: boolean;
  /** A value that its field cannot hold matches nothing. */
  readonly lenient: boolean;
  readonly depth: number;
}

/** Handed in, since the readers of the clauses are themselves built on places. */
type ClauseReader = (clause: Place) => Selection;

class Refusal extends Error {
  constructor(readonly report: Report) {
    super(report.message);
  }
}

/** A value in the search, with all that a reader needs to judge it and to report on it. */
export class Place {
  private constructor(
    readonly value: unknown,
    readonly pointer: string,
    readonly around: Surroundings,
    readonly reading: Reading,
    private readonly readClause: ClauseReader,
  ) {}

  static root(body: object, reading: Reading, readClause: ClauseReader): Place {
    const around = {
      row: '',
      document: '',
      filtering: noEngine,
      rescaled: noEngine,
      scoring: false,
      lenient: false,
      depth: 0,
    };
    return new Place(body, '', around, reading, readClause);
  }

  at(key: string | number): Place {
    const holder = Object(this.value) as Record<string, unknown>;
    const value = Object.hasOwn(holder, key) ? holder[key] : undefined;
    const step = typeof key === 'number' ? key : key.replaceAll('~', '~0').replaceAll('/', '~1');
    return new Place(value, `${this.pointer}/${step}`, this.around, this.reading, this.readClause);
  }

  /** The same place, for a part of its text. */
  holding(value: unknown): Place {
    return new Place(value, this.pointer, this.around, this.reading, this.readClause);
  }

  inside(changes: Partial<Surroundings>): Place {
    return new Place(
      this.value,
      this.pointer,
      { ...this.around, ...changes },
      this.reading,
      this.readClause,
    );
  }

  /** For a clause that is scored beside others, which old versions weigh against each other. */
  amongScored(): Place {
    const { filtering, rescaled } = this.around;
    return this.inside({
      rescaled: (engine) => rescaled(engine) || (engine.like <= 2 && !filtering(engine)),
    });
  }

  keys(): string[] {
    const { value } = this;
    if (!isObject(value)) return this.invalid('An object must stand here.');
    return Object.keys(value).filter((key) => value[key] !== undefined);
  }

  /** The items of a list. Anything else is a list of one. */
  items(): Place[] {
    return Array.isArray(this.value) ? Array.from(this.value, (_, at) => this.at(at)) : [this];
  }

  /** Reads the clause that stands here. */
  read(): Selection {
    return this.attempt(() => this.readClause(this));
  }

  /** A refusal ends only this work, so that one run finds every error. */
  attempt(work: () => Selection): Selection {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      if (!this.around.scoring) this.reading.report(thrown.report);
      return NEVER;
    }
  }

  isEmptyClause(): boolean {
    const isEmpty = isObject(this.value) && this.keys().length === 0;
    if (isEmpty) this.needs(upTo(5), 'an empty clause');
    return isEmpty;
  }

  /** Whether the engine is one of those that behave so. Ask only where it changes the selection. */
  on(applies: Engines, behaviour: string): boolean {
    const { pointer, around, reading } = this;
    reading.differences.push({ pointer, applies, behaviour, matters: !around.scoring });
    return applies(reading.engine);
  }

  /** Notes that only these engines accept what stands here. */
  needs(accepts: Engines, what: string): void {
    this.reading.requirements.push({ pointer: this.pointer, accepts, what });
  }

  fail(problem: Problem): never {
    throw new Refusal({ ...problem, pointer: this.pointer });
  }

  invalid(message: string, hint?: string): never {
    return this.fail({ code: 'invalid-search', message, hint });
  }

  refuse(message: string, hint?: string): never {
    return this.fail({ code: 'unsupported-clause', message, hint });
  }

  warn(problem: Problem): void {
    if (this.around.scoring) return;
    this.reading.report({ ...problem, severity: 'warning', pointer: this.pointer });
  }

  /** The query keeps what the search does here, which cannot be what was meant. */
  suspect(message: string, hint?: string): void {
    this.warn({ code: 'suspect-clause', message, hint });
  }

  /** For a test that no record can pass. */
  never(reason: string, hint?: string): Selection {
    this.suspect(`This matches nothing: ${reason}.`, hint);
    return NEVER;
  }

  leaveOut(what: string): void {
    this.warn({ code: 'left-out', message: `${what}, so it is left out.` });
  }
}
