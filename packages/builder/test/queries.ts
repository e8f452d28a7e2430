// Type-checked by types.test.ts against what "harvestql types" prints, and run by builder.test.ts.
import { queryBuilder } from 'harvestql';
import type { Mapping } from './mapping.js';

const all = queryBuilder<Mapping>();

export const QUERIES = {
  'sex = "F" and dob not in 1990..1999 and record not set ["1", 2]': all
    .where('sex', '=', 'F')
    .where('dob', 'not range', [1990, 1999])
    .where(({ record }) => record('not set', ['1', 2])),

  'at least 2 of (sex in ["F"] with { case_insensitive: true }, not dob defined, lab.value > 9007199254740993)':
    all.where((is) =>
      is.or(
        [
          is('sex', 'in', ['F'], { case_insensitive: true }),
          is.not(is('dob', 'defined')),
          is('lab.value', '>', 9007199254740993n),
        ],
        2,
      ),
    ),

  'first condition by start as dx { code = "E11" } having (dx.start >= record.dob + 18y and drug { start in dx.start .. dx.start + 90d })':
    all.where(({ rows }) =>
      rows('condition')
        .where('code', '=', 'E11')
        .first('start')
        .as('dx')
        .having((is) => is('dx.start', '>=', is.ref('record.dob', { plus: '18y' })))
        .having(({ rows, ref }) =>
          rows('drug').where('start', 'range', [ref('dx.start'), ref('dx.start', { plus: '90d' })]),
        ),
    ),

  'every visit as v { end >= v.start + 3d or [id, kind] = "x" } having 2..3 distinct time/d of v.procedure {}':
    all.where(({ rows }) =>
      rows('visit')
        .as('v')
        .where((is) =>
          is.or([is('end', '>=', is.ref('v.start', { plus: '3d' })), is(['id', 'kind'], '=', 'x')]),
        )
        .having(({ rows }) => rows('v.procedure').between(2, 3, { distinct: 'time', round: 'd' }))
        .every(),
    ),

  'no last lab by (time, value) as l {} having at most 1 lab { value > l.value * 1.5 + 1 }':
    all.where(({ rows }) =>
      rows('lab')
        .last('time', 'value')
        .as('l')
        .having(({ rows, ref }) =>
          rows('lab')
            .where('value', '>', ref('l.value', { times: 1.5, plus: 1 }))
            .atMost(1),
        )
        .none(),
    ),

  'exactly 1 first union(condition {}, drug { dose > 1 }) by start as e having e.start < "2020-01-01T00:00:00.000Z"':
    all.where(({ rows, union }) =>
      union(rows('condition'), rows('drug').where('dose', '>', 1))
        .first('start')
        .as('e')
        .having('e.start', '<', new Date('2020-01-01'))
        .exactly(1),
    ),

  'lab as l {} having (sex in ["F"] with { case_insensitive: true } and l.value defined)':
    all.where(({ rows }) =>
      rows('lab')
        .as('l')
        .having('sex', 'in', ['F'], { case_insensitive: true })
        .having('l.value', 'defined'),
    ),

  'let codes = ["E11"] let ill = (at least 2 condition { code in $codes }) $ill and record { lab.code = "a", lab.value within { of: 1, by: 2 } }':
    all
      .define('codes', ['E11'])
      .define('ill', ({ rows, list }) =>
        rows('condition').where('code', 'in', list('codes')).atLeast(2),
      )
      .where(({ cohort }) => cohort('ill'))
      .where(({ object }) =>
        object('').where('lab.code', '=', 'a').where('lab.value', 'within', { of: 1, by: 2 }),
      ),
};
