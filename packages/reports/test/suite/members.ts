import { collect } from '../../../../test/support/compilers.js';
import { PLAIN, RECHECKED, textOf, worldOnFile } from '../world.js';
import { sameAsFile } from './same-as-file.js';

const EXPORTS = [
  [PLAIN, { fields: ['sex', 'tags', 'serial', 'contact', 'visit.site', 'visit'], sort: ['id'] }],
  [PLAIN, { fields: ['weight'], sort: ['weight:desc', 'dob'], limit: 25, format: 'ndjson' }],
  ...['tags', '-tags', 'serial', '-host', 'smoker', 'status', 'remark', '-visit.start'].map(
    (by) => [PLAIN, { sort: [by], limit: 30 }],
  ),
  [RECHECKED, { fields: ['seen'], sort: ['seen'], limit: 12 }],
  [RECHECKED, { per: 'v', fields: ['v.start', 'sex'], sort: ['id'] }],
  ['visit as v { not kind defined }', { per: 'v', sort: ['v.cost'] }],
  ['note match "cough fever" or sex = "M"', { sort: ['relevance'] }],
];

export function memberTests(test, world) {
  test('an export is that of a file', async () => {
    for (const [query, options] of EXPORTS) {
      await sameAsFile(world, (on) => textOf(on.export(query, options)), [query, options]);
    }
  });

  test('a timeline is that of a file', async () => {
    const [id] = await collect(worldOnFile().ids(RECHECKED));
    await sameAsFile(world, (on) => on.timeline(RECHECKED, id));
  });
}
