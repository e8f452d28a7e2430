import { didYouMean, either, quote } from '../../base/support/wording.js';
import { noExactField, unknownField } from '../../base/query/field-problems.js';
import { isFieldName, joinPath } from '../../base/query/paths.js';
import type { Report } from '../../base/diagnostics/diagnostic.js';
import type { Field } from '../../base/query/field.js';
import type { Checker } from './checker.js';
import type { Operator } from '../../base/contracts/operator.js';

export function checkConceptPath(path: string, node: string, checker: Checker): Field | undefined {
  const field = checker.setup.fieldResolver.resolve(path);
  if (path !== '' && !isName(path, field)) return badName(path, `${node}/concept`, checker);
  if (field && !field.problem && !field.absent) return field;
  const pointer = `${node}/concept`;
  if (field?.problem) return reportProblem(field, pointer, checker);
  const hint = didYouMean(path, [...conceptPaths(checker), ...checker.names.keys()]);
  if (field) return warnOfAbsence(field, { code: 'unknown-concept', pointer, hint }, checker);
  const message = `The mapping has no concept ${quote(path)}.`;
  return checker.error('unknown-concept', pointer, message, hint);
}

/** The field `id` of a concept, if it exists and may be used. `key` leads from the node to `id`. */
export function findField(
  concept: Field,
  id: string,
  node: string,
  key: string,
  checker: Checker,
): Field | undefined {
  const field = checker.setup.fieldResolver.resolve(concept.path, id);
  if (field && !field.problem && !field.absent && isName(id, field)) return field;
  const pointer = node + key;
  if (!isName(id, field)) return badName(id, pointer, checker);
  if (field?.absent) {
    // The concept has had its warning, and may not be taken for a list.
    if (concept.absent) return { ...field, rows: rowsBelow(concept) };
    const hint = suggest(concept, id, checker);
    return warnOfAbsence(field, { code: 'unknown-field', pointer, hint }, checker);
  }
  if (field) return reportProblem(field, pointer, checker);
  const problem = unknownField(joinPath(concept.path, id), suggest(concept, id, checker));
  checker.reporter.report({ ...problem, pointer });
  return undefined;
}

function rowsBelow({ path, type, rows }: Field): readonly string[] {
  return type === 'nested' ? [...rows, path] : rows;
}

function warnOfAbsence(field: Field, report: Omit<Report, 'message'>, checker: Checker): Field {
  const message = `No record has ${quote(field.path)}, so it counts as missing.`;
  checker.reporter.report({ ...report, severity: 'warning', message });
  return field;
}

/** The form of a field that a param works on. `key` leads from the param to its name. */
export function checkField(
  field: Field | undefined,
  operator: Operator | undefined,
  param: string,
  key: string,
  checker: Checker,
): Field | undefined {
  if (!field) return undefined;
  if (field.problem) return reportProblem(field, param + key, checker);
  if (field.type !== 'unknown') return operator && accepted(field, operator, param, checker);
  if (field.mappedAs !== undefined) {
    checker.reporter.report({
      severity: 'warning',
      code: 'unknown-field-type',
      pointer: param + key,
      message: `The field ${quote(field.path)} has the type ${quote(field.mappedAs)}, which is not known here. Its values are sent as written.`,
    });
  }
  return field;
}

/** What a mapping knows was checked when the compiler was made. */
function isName(name: string, field: Field | undefined): boolean {
  return field?.mappedAs !== undefined || isFieldName(name);
}

/** The field, or the form of it that the operator works on. */
function accepted(
  field: Field,
  { name, accepts }: Operator,
  param: string,
  checker: Checker,
): Field | undefined {
  if (!accepts || accepts.includes(field.type)) return field;
  if (field.type === 'text' && accepts.includes('keyword')) {
    // Lowering picks the sub-field that has the type of a range's bounds, or refuses.
    const typed = [field.asNumber, field.asDate, field.asAddress];
    if (!field.exact && typed.some((form) => form && accepts.includes(form.type))) return field;
    if (!field.exact) checker.reporter.report({ ...noExactField(field), pointer: param });
    return field.exact;
  }
  // Lowering warns when a keyword has no analysed form.
  if (field.type === 'keyword' && accepts.includes('text')) return field.analyzed ?? field;
  const parts = [field.asNumber, field.asDate].filter((form) => form?.part);
  const part = parts.find((form) => form && accepts.includes(form.type));
  if (part) return part;
  if (accepts.includes('keyword') && field.asWritten) return field.asWritten;
  const message = `"${name}" works on ${either(accepts)} fields, and ${quote(field.path)} is ${field.type}.`;
  return checker.error('wrong-field-type', `${param}/operator`, message);
}

function badName(name: string, pointer: string, checker: Checker): undefined {
  const hint = 'A name is not a pattern: it has no * or ^, and no empty part between dots.';
  return checker.error('invalid-field-name', pointer, `${quote(name)} is not a field name.`, hint);
}

function reportProblem({ problem }: Field, pointer: string, checker: Checker): undefined {
  if (problem) checker.reporter.report({ ...problem, pointer });
  return undefined;
}

function conceptPaths({ setup: { fieldResolver } }: Checker): string[] {
  return [...fieldResolver.paths()].filter((path) => fieldResolver.resolve(path)?.members);
}

function suggest(concept: Field, id: string, { setup, names }: Checker): string | undefined {
  const [name = '', ...rest] = id.split('.');
  if (names.has(name) && rest.length > 0) {
    return `${quote(name)} names a row. Test it in "having", as the concept ${quote(name)} with the field ${quote(rest.join('.'))}.`;
  }
  if (id === '_id') return 'A record\'s id is not a field. The operator "set" selects by id.';
  const prefix = joinPath(concept.path, '');
  const paths = [...setup.fieldResolver.paths()];
  const ids = paths.filter((path) => path.startsWith(prefix)).map((p) => p.slice(prefix.length));
  const outside = paths.includes(id) && `${quote(id)} is a field of the concept "".`;
  return didYouMean(id, ids) ?? (outside || undefined);
}
