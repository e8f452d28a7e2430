// Type-checked by types.test.ts, and never run. Each line after a mark must fail.
import { queryBuilder, type TermBuilder } from 'harvestql';
import type { Mapping } from './mapping.js';

const all = queryBuilder<Mapping>();

// @ts-expect-error a misspelt field
all.where('sx', '=', 'F');
// @ts-expect-error text for a number
all.where('lab.value', '=', 'high');
// @ts-expect-error a number in a list of texts
all.where('sex', 'in', ['F', 1]);
// @ts-expect-error no value
all.where('sex', '=');
// @ts-expect-error a value too many
all.where('sex', 'defined', true);
// @ts-expect-error an operator for another type
all.where('dob', 'prefix', '19');
// @ts-expect-error a plugin's operator for another type
all.where('sex', 'within', { of: 1, by: 1 });
// @ts-expect-error a plugin's value without a key
all.where('lab.value', 'within', { of: 1 });
// @ts-expect-error a misspelt option
all.where('sex', '=', 'F', { caseInsensitive: true });
// @ts-expect-error no rows
all.where(({ rows }) => rows('sex'));
// @ts-expect-error a field of other rows
all.where(({ rows }) => rows('lab').where('dose', '>', 1));
// @ts-expect-error a name that was never given
all.where(({ rows, ref }) => rows('lab').where('time', '>', ref('dx.start')));
// @ts-expect-error a name out of scope
all.where(({ rows }) => rows('lab').as('l')).where((is) => is('l.value', '>', 1));
// @ts-expect-error text for a number, in a `having`
all.where(({ rows }) => rows('lab').as('l').having('l.value', '>', 'high'));
// @ts-expect-error a prefix of a number whose digits are not kept
all.where('lab.value', 'prefix', '1');
// @ts-expect-error a name that is a field
all.where(({ rows }) => rows('lab').as('drug'));
const named = <T>(make: (term: TermBuilder<Mapping, { l: object }>) => T) => make;
// @ts-expect-error a name twice
named(({ rows }) => rows('drug').as('l'));
// @ts-expect-error a number against a date
all.where(({ rows, ref }) => rows('lab').where('value', '>', ref('record.dob')));
// @ts-expect-error a reference into other rows
all.where(({ rows, ref }) => rows('lab').where('time', '>', ref('record.drug.start')));
// @ts-expect-error a duration without a unit
all.where(({ rows, ref }) => rows('lab').where('time', '>', ref('record.dob', { plus: 30 })));
// @ts-expect-error a reference for an operator that takes none
all.where(({ rows, ref }) => rows('lab').where('code', 'prefix', ref('record.sex')));
// @ts-expect-error a field that one member lacks
all.where(({ rows, union }) => union(rows('condition'), rows('drug')).first('end'));
// @ts-expect-error params after the order
all.where(({ rows }) => rows('lab').last('time').where('value', '>', 9));
