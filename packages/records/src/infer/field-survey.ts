import { convertDate } from './date-spellings.js';
import { ValueCounts } from './value-counts.js';

/** `schemaFromMapping` would refuse a much deeper mapping. */
const DEEPEST = 90;
/** A key such as `""`, `a.` or `a..b`, which no mapping can name. */
const HAS_EMPTY_NAME = /(?:^|\.)\s*(?:\.|$)/;

/** What the records hold at one path. With its members it forms a tree, as a mapping does. */
export class FieldSurvey {
  readonly members = new Map<string, FieldSurvey>();
  /** Of its plain values. Absent if it has only objects. */
  counts: ValueCounts | undefined;
  isObject = false;
  /** It is a list of objects, or a linked table. */
  holdsRows = false;
  /** How many of its texts in JSON are dates, in another spelling than ISO 8601. */
  nonIsoDates = 0;
  /** By each key as it was written, dots and all. */
  private readonly membersByKey = new Map<string, FieldSurvey>();

  constructor(private readonly depth = 0) {}

  /** Finds or adds a member. As in an index, the key `a.b` is the member `b` of the object `a`. */
  member(key: string): FieldSurvey {
    let member = this.membersByKey.get(key);
    if (!member) {
      member = this.addMember(key);
      this.membersByKey.set(key, member);
    }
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
      const counts = (this.counts ??= new ValueCounts());
      const textsBefore = counts.texts;
      counts.addJson(value);
      const isText = counts.texts > textsBefore;
      if (isText && convertDate(value as string)) this.nonIsoDates++;
    }
  }

  private addMember(key: string): FieldSurvey {
    // This one is not put among the members, so it stays out of the mapping.
    if (HAS_EMPTY_NAME.test(key) || this.depth >= DEEPEST) return new FieldSurvey(this.depth + 1);
    const dot = key.indexOf('.');
    if (dot >= 0) {
      const parent = this.member(key.slice(0, dot));
      parent.isObject = true;
      return parent.member(key.slice(dot + 1));
    }
    const member = new FieldSurvey(this.depth + 1);
    this.members.set(key, member);
    return member;
  }
}
