import { ALWAYS, anyOf, inRow } from '../../../base/condition/combine.js';
import type { Condition } from '../../../base/condition/condition.js';
import type { Field } from '../../../base/query/field.js';
import { quote } from '../../../base/support/wording.js';
import { noteUse, refuse, type Site } from './site.js';

export function bindExists(field: Field, site: Site): Condition {
  if (field.problem) return refuse(site, field.problem);
  if (field.type === 'nested') return inRow(field.path, ALWAYS);
  if (field.members) return bindMembers(field, field.members, site);
  const witness = field.presence ?? field;
  if (witness.problem) return refuse(site, witness.problem);
  noteUse(site, witness, { kind: 'presence' });
  return { kind: 'exists', pointer: site.pointer, field: witness };
}

/** Engines do not look into the nested members of an object, so each member is asked. */
function bindMembers(object: Field, members: readonly Field[], site: Site): Condition {
  if (object.hidesMembers && members.length === 0) {
    return refuse(site, {
      code: 'unsearchable-field',
      message: `The object ${quote(object.path)} cannot be searched: it maps no member, and indexes no other ("dynamic": false).`,
    });
  }
  noteUse(site, object, { kind: 'presence' });
  return anyOf(members.map((member) => bindExists(member, site)));
}
