import { ALWAYS, anyOf, inRow } from '../../../base/condition/combine.js';
import type { Condition } from '../../../base/condition/condition.js';
import type { Field } from '../../../base/query/field.js';
import { warnOfLongValues } from './searched-field.js';
import { refuse, type Site } from './site.js';

export function bindExists(field: Field, site: Site): Condition {
  if (field.problem) return refuse(site, field.problem);
  if (field.type === 'nested') return inRow(field.path, ALWAYS);
  // Engines do not look into the nested members of an object, so each member is asked.
  if (field.members) return anyOf(field.members.map((member) => bindExists(member, site)));
  const witness = field.presence ?? field;
  if (witness.problem) return refuse(site, witness.problem);
  warnOfLongValues(witness, site);
  return { kind: 'exists', pointer: site.pointer, field: witness };
}
