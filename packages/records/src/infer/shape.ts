import { convertDate } from './date-spellings.js';
import { Tally } from './tally.js';

/** Below this, a schema could not be read from the mapping. */
const DEEPEST = 90;
const NO_NAME = /(?:^|\.)\s*(?:\.|$)/;

/** What the records hold at one path. */
export class Shape {
  readonly members = new Map<string, Shape>();
  tally: Tally | undefined;
  isObject = false;
  holdsRows = false;
  /** Text in JSON that is a date in another spelling than ISO 8601. */
  spelledDates = 0;
  private readonly byKey = new Map<string, Shape>();

  constructor(private readonly depth = 0) {}

  /** A dot in a key parts an object from its member, as in an index. */
  member(key: string): Shape {
    let member = this.byKey.get(key);
    if (member) return member;
    const dot = key.indexOf('.');
    if (NO_NAME.test(key) || this.depth >= DEEPEST) member = new Shape(this.depth + 1);
    else if (dot < 0) this.members.set(key, (member = new Shape(this.depth + 1)));
    else {
      const parent = this.member(key.slice(0, dot));
      parent.isObject = true;
      member = parent.member(key.slice(dot + 1));
    }
    this.byKey.set(key, member);
    return member;
  }

  addJson(value: unknown, isInList = false): void {
    if (value === null || this.depth > DEEPEST) return;
    if (Array.isArray(value)) {
      for (const item of value) this.addJson(item, true);
    } else if (typeof value === 'object') {
      this.isObject = true;
      this.holdsRows ||= isInList;
      for (const key in value) this.member(key).addJson(value[key as keyof object]);
    } else {
      const tally = (this.tally ??= new Tally());
      const { texts } = tally;
      tally.addJson(value);
      if (tally.texts > texts && convertDate(value as string)) this.spelledDates++;
    }
  }
}
