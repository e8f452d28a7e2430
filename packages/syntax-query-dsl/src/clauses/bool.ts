import { folding, isObject, NEVER } from '@harvestql/core/support';
import { everyEngine, upTo, type Engines } from '../reading/engines.js';
import { flagOf, membersOf } from '../reading/members.js';
import { minimumOf } from '../reading/minimum.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { isSameJson, readFuzzyPair } from './fuzzy-pair.js';

const KEYS = [
  'must',
  'filter',
  'should',
  'must_not',
  // The original evaluator's name for must_not.
  'not',
  'minimum_should_match',
  'minimum_number_should_match',
  'adjust_pure_negative',
] as const;

export function bool(body: Place): Selection {
  const members = membersOf(body, KEYS, ['disable_coord']);
  members.minimum_number_should_match?.needs(upTo(5), '"minimum_number_should_match"');
  const stated = members.minimum_should_match ?? members.minimum_number_should_match;
  const scored = clausesOf(members.must).length + clausesOf(members.should).length;
  const queries = (list?: Place): Place[] => clausesOf(scored > 1 ? list?.amongScored() : list);
  const filters = (list?: Place): Place[] =>
    clausesOf(scored > 0 ? list?.amongScored() : list, everyEngine);
  const required = [...queries(members.must), ...filters(members.filter)];
  const forbidden = [...filters(members.must_not), ...filters(members.not)];
  const optional = queries(members.should);
  if (isContradiction(required, forbidden)) return NEVER;
  const fixed = [...required.map(read), ...forbidden.map(read).map(folding.negate)];

  if (required.length + optional.length === 0) {
    if (forbidden.length === 0) body.suspect('A "bool" without clauses matches everything.');
    else if (!flagOf(members.adjust_pure_negative, true)) {
      return body.never('it has only "must_not", and "adjust_pure_negative" is off');
    } else if (members.should) {
      members.should.suspect('An empty "should" asks for nothing, so it excludes no record.');
    }
    return folding.allOf(fixed);
  }
  const asked = stated ? minimumOf(stated, optional.length) : undefined;
  const minimum =
    required.length === 0 ? Math.max(1, asked ?? 1) : (asked ?? usualMinimum(members.should));
  if (minimum > 0) {
    const pair = minimum === 1 ? readFuzzyPair(optional) : undefined;
    return folding.allOf([...fixed, pair ?? folding.anyOf(optional.map(read), minimum)]);
  }
  if (members.should) leaveOutShould(members.should, optional, stated !== undefined);
  return folding.allOf(fixed);
}

function read(clause: Place): Selection {
  return clause.read();
}

/** Old versions skip an empty clause, and take a list in a list. */
export function clausesOf(list: Place | undefined, filtering?: Engines): Place[] {
  if (!list || list.value === null) return [];
  return (filtering ? list.inside({ filtering }) : list)
    .items()
    .flatMap((item) => {
      if (Array.isArray(item.value)) item.needs(upTo(6), 'a list in a list');
      return item.items();
    })
    .filter((item) => !item.isEmptyClause());
}

/** Beside `must` or `filter`, and without a stated minimum. */
function usualMinimum(should: Place | undefined): number {
  if (!should || clausesOf(should).length === 0) return 0;
  const { filtering } = should.around;
  const behaviour = 'one "should" must match, as this "bool" stands in a filter';
  return Number(should.on((engine) => engine.like <= 6 && filtering(engine), behaviour));
}

function leaveOutShould(should: Place, clauses: Place[], isMeant: boolean): void {
  for (const clause of clauses) clause.inside({ scoring: true }).read();
  if (clauses.length === 0) return;
  if (isMeant) should.leaveOut('With this minimum, "should" only scores');
  else {
    should.suspect(
      'Beside "must" or "filter", "should" only scores. It excludes no record, and is left out.',
      'If one of these must match, add "minimum_should_match": 1.',
    );
  }
}

/** How targets write "nothing" without `match_none`, on a field that need not exist. */
function isContradiction(required: Place[], forbidden: Place[]): boolean {
  if (required.length !== 1 || forbidden.length !== 1) return false;
  const [wanted, unwanted] = [...required, ...forbidden].map(({ value }) => value);
  const isFlat = (body: unknown): boolean =>
    isObject(body) && Object.values(body).every((member) => typeof member === 'string');
  return isObject(wanted) && Object.values(wanted).every(isFlat) && isSameJson(wanted, unwanted);
}
