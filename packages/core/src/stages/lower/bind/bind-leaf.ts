import { inRow, NEVER } from '../../../base/condition/combine.js';
import type { Condition } from '../../../base/condition/condition.js';
import type { Draft, DraftLeaf, IdsDraft, NativeDraft } from '../../../base/condition/draft.js';
import { rowPathOf } from '../../../base/query/rows.js';
import { isObject } from '../../../base/support/data.js';
import { quote } from '../../../base/support/wording.js';
import { BadValue } from '../../../base/diagnostics/bad-value.js';
import { bindCompare, checkScope } from './bind-compare.js';
import { bindExists } from './bind-exists.js';
import { bindMixedTerms } from './bind-mixed-terms.js';
import { bindPattern } from './bind-pattern.js';
import { bindText } from './bind-text.js';
import { bindRange } from './bind-values.js';
import { refuse, refuseValue, type Site } from './site.js';
import { fieldFor, type Source } from './source.js';

export type Bind = (draft: Draft, rowPath: string, source: Source) => Condition;
type FieldTest = Exclude<DraftLeaf, IdsDraft>;

/** An engine silently matches nothing for a field that is tested in another row than its own. */
export function bindLeaf(draft: FieldTest, rowPath: string, outer: Source, bind: Bind): Condition {
  const source = placed(draft, outer);
  const field = fieldFor(draft.field, source);
  if (field.problem) return refuse(source, field.problem);
  if (draft.kind === 'compare') checkScope(draft, source);
  const ownPath = rowPathOf(field);
  const test = source.isUntouched?.(draft)
    ? draft
    : bindTest(field === draft.field ? draft : { ...draft, field }, ownPath, source, bind);
  if (ownPath === rowPath) return test;
  if (rowPath === '' || field.rows.includes(rowPath)) return inRow(ownPath, test);
  return refuse(source, {
    code: 'field-outside-row',
    message: `The field ${quote(field.path)} cannot be tested inside a row of ${quote(rowPath)}.`,
  });
}

/** A leaf that a hook has edited keeps the place of its param. */
export function placed(draft: object, source: Source): Source {
  if (source.param || !('pointer' in draft) || typeof draft.pointer !== 'string') return source;
  return { ...source, pointer: draft.pointer };
}

function bindTest(draft: FieldTest, rowPath: string, source: Source, bind: Bind): Condition {
  switch (draft.kind) {
    case 'terms':
      if (!Array.isArray(draft.values)) throw new Error('"values" must be a list.');
      return bindMixedTerms(draft, source);
    case 'range':
      return bindRange(draft, source);
    case 'exists':
      return bindExists(draft.field, source);
    case 'text':
      return bindText(draft, source, (expansion) => bind(expansion, rowPath, source));
    case 'pattern':
      return bindPattern(draft, source);
    case 'native':
      return bindNative(draft, source);
    case 'compare':
      return bindCompare(draft, source);
  }
}

export function bindIds(draft: IdsDraft, outer: Source): Condition {
  const source = placed(draft, outer);
  const { ids } = draft;
  if (!Array.isArray(ids)) throw new Error('"ids" must be a list.');
  if (ids.length === 0) return NEVER;
  for (let index = 0; index < ids.length; index++) {
    const id = ids[index];
    if (typeof id === 'string' ? id !== '' : Number.isSafeInteger(id)) continue;
    const message = `${quote(id)} is not a record id.`;
    refuseValue(source, new BadValue({ code: 'invalid-value', message }), id, index);
    if (source.run.reporter.halted) break;
  }
  return { kind: 'ids', pointer: source.pointer, ids };
}

function bindNative({ field, clauses }: NativeDraft, site: Site): Condition {
  const { name, dialect = name } = site.run.setup.target;
  const clause = Object.hasOwn(clauses, dialect) ? clauses[dialect] : undefined;
  if (isObject(clause) && typeof clause.unsupported === 'string') {
    return refuse(site, { code: 'unsupported-by-target', message: clause.unsupported });
  }
  if (clause !== undefined) return { kind: 'native', pointer: site.pointer, field, clauses };
  const subject = site.param ? `The operator "${site.param.operator}"` : 'A plugin';
  return refuse(site, {
    code: 'unsupported-by-target',
    message: `${subject} has no clause for the target "${name}".`,
    hint: `It has clauses for: ${Object.keys(clauses).join(', ')}.`,
  });
}
