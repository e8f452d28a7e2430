import { schemaFromMapping, toText } from 'harvestql';
import * as assert from 'uvu/assert';
import { RUNS, SEED } from '../random-queries.js';
import { naiveCohort } from './naive-cohorts.js';
import { randomCohorts } from './random-cohorts.js';
import { randomRecords } from './random-records.js';
import { smallest } from './smallest.js';
import { DECLARED, MAPPING, ROW_PATHS, typeAt } from './world.js';

export const records = randomRecords(SEED);
const schema = schemaFromMapping(MAPPING);
export const optionsIn = (timeZone) => ({ schema, timeZone, nested: DECLARED });

export const expectedOf = (query, zone, among = records) =>
  naiveCohort(query, among, { rowPaths: ROW_PATHS, typeAt, zone });

export const refersToDate = (query) => /"ref":"\w+\.(start|day|time)"/.test(JSON.stringify(query));

const isTelling = ({ ids }) => ids.length > 1 && ids.length < records.length - 1;

/** A share of the runs, as queries with their time zone and the ids that they mean. */
export function casesOf(share, salt = 0) {
  const cases = randomCohorts(SEED + salt, Math.max(Math.ceil(RUNS * share), 40))
    .map(({ query, zone }) => ({ query, zone, ids: expectedOf(query, zone) }))
    .filter((each, index) => isTelling(each) || index % 3 === 0);
  const telling = cases.filter(isTelling).length;
  assert.ok(telling > cases.length * 0.6, `only ${telling} select some records but not all`);
  return cases;
}

/**
 * `verdictsOf(query, zone)` gives a function that says whether a record is a member.
 * With `isRight`, it need not say just what the naive evaluator does.
 */
export async function checkVerdicts(cases, verdictsOf, isRight = (said, is) => said === is) {
  for (const { query, zone, ids } of cases) {
    const says = verdictsOf(query, zone);
    const wrong = records.find(
      ({ _id, _source }) => !isRight(says(_source, _id), ids.includes(_id)),
    );
    if (!wrong) continue;
    const isMember = (query, _source) =>
      expectedOf(query, zone, [{ ...wrong, _source }]).length > 0;
    const fails = (query, source, says = verdictsOf(query, zone)) =>
      !isRight(says(source, wrong._id), isMember(query, source));
    const first = await smallest(query, (cut) => fails(cut, wrong._source));
    const saysOfFirst = verdictsOf(first, zone);
    const source = await smallest(wrong._source, (cut) => fails(first, cut, saysOfFirst));
    const least = await smallest(first, (cut) => fails(cut, source));
    const truth = isMember(least, source) ? 'selects' : 'does not select';
    assert.unreachable(`In ${zone}, ${toText(least)} ${truth} ${JSON.stringify(source)}`);
  }
}
