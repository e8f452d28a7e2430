import { allOf, ALWAYS, anyOf, inRow, negate, NEVER } from '../../../base/condition/combine.js';
import type { Condition, Leaf } from '../../../base/condition/condition.js';
import type { Draft, DraftLeaf, IdsDraft, NativeDraft } from '../../../base/condition/draft.js';
import { quote } from '../../../base/support/wording.js';
import { BadValue } from '../../../base/values/value-type.js';
import { bindExists } from './bind-exists.js';
import { bindPattern } from './bind-pattern.js';
import { bindText } from './bind-text.js';
import { bindRange, bindTerms } from './bind-values.js';
import { rowPathOf } from '../rows.js';
import { refuse, refuseValue, type Site } from './site.js';

/**
 * Turns a draft into a condition: picks the field to search, reads values as its type, and puts
 * each test in the row of its field. Throws if a plugin gave something that is no draft.
 */
export function bind(draft: Draft, rowPath: string, site: Site): Condition {
  switch (draft?.kind) {
    case 'and':
      return allOf(draft.terms.map((term) => bind(term, rowPath, site)));
    case 'or':
      if (!Number.isInteger(draft.minimum)) throw new Error('"minimum" must be a whole number.');
      return anyOf(
        draft.terms.map((term) => bind(term, rowPath, site)),
        draft.minimum,
      );
    case 'not':
      return negate(bind(draft.term, rowPath, site));
    case 'nested':
      checkNestedPath(draft.path, rowPath, site);
      return inRow(draft.path, bind(draft.term, draft.path, site));
    case 'constant':
      return draft.value ? ALWAYS : NEVER;
    case 'ids':
      return bindIds(draft, site);
    default:
      return bindInRow(draft, rowPath, site);
  }
}

type FieldTest = Exclude<DraftLeaf, IdsDraft>;

/** An engine silently matches nothing for a field that is tested in another row than its own. */
function bindInRow(draft: FieldTest, rowPath: string, site: Site): Condition {
  if (!draft?.field?.rows) {
    throw new Error('it returned no condition. Build one with terms(), range() or the like.');
  }
  const { field } = draft;
  if (field.problem) return refuse(site, field.problem);
  const ownPath = rowPathOf(field);
  const test = isBound(draft, site) ? draft : bindLeaf(draft, ownPath, site);
  if (ownPath === rowPath) return test;
  if (rowPath === '' || field.rows.includes(rowPath)) return inRow(ownPath, test);
  return refuse(site, {
    code: 'field-outside-row',
    message: `The field ${quote(field.path)} cannot be tested inside a row of ${quote(rowPath)}.`,
  });
}

/** A hook hands back the leaves that it was given. */
function isBound(draft: DraftLeaf, site: Site): draft is Leaf {
  return site.param === undefined && 'pointer' in draft;
}

function bindLeaf(draft: FieldTest, rowPath: string, site: Site): Condition {
  switch (draft.kind) {
    case 'terms':
      return bindTerms(draft, site);
    case 'range':
      return bindRange(draft, site);
    case 'exists':
      return bindExists(draft.field, site);
    case 'text':
      return bindText(draft, site, (expansion) => bind(expansion, rowPath, site));
    case 'pattern':
      return bindPattern(draft, site);
    case 'native':
      return bindNative(draft, site);
    default:
      throw new Error(`there is no condition of the kind ${quote((draft as Draft).kind)}.`);
  }
}

function checkNestedPath(path: string, rowPath: string, { run }: Site): void {
  const field = run.setup.fieldResolver.resolve(path);
  const isBelow = rowPath === '' || path.startsWith(`${rowPath}.`);
  if (field?.type === 'nested' && isBelow) return;
  throw new Error(`${quote(path)} is not a nested path below ${quote(rowPath)}.`);
}

function bindIds(draft: IdsDraft, site: Site): Condition {
  const { ids } = draft;
  if (ids.length === 0) return NEVER;
  for (let index = 0; index < ids.length; index++) {
    const id = ids[index];
    if (typeof id === 'string' ? id !== '' : Number.isSafeInteger(id)) continue;
    const message = `${quote(id)} is not a record id.`;
    refuseValue(site, new BadValue({ code: 'invalid-value', message }), id, index);
    if (site.run.reporter.halted) break;
  }
  return isBound(draft, site) ? draft : { kind: 'ids', pointer: site.pointer, ids };
}

function bindNative({ field, clauses }: NativeDraft, site: Site): Condition {
  const { name, dialect = name } = site.run.setup.target;
  if (Object.hasOwn(clauses, dialect) && clauses[dialect] !== undefined) {
    return { kind: 'native', pointer: site.pointer, field, clauses };
  }
  const subject = site.param ? `The operator "${site.param.operator}"` : 'A plugin';
  return refuse(site, {
    code: 'unsupported-by-target',
    message: `${subject} has no clause for the target "${name}".`,
    hint: `It has clauses for: ${Object.keys(clauses).join(', ')}.`,
  });
}
