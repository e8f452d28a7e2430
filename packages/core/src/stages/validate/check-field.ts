import { didYouMean, either, quote } from '../../base/support/wording.js';
import { noExactField } from '../../base/query/field-problems.js';
import { isFieldName, joinPath } from '../../base/query/paths.js';
import type { Field } from '../../base/query/field.js';
import type { Checker } from './checker.js';
import type { CompiledOperator } from './compile-operators.js';

export function checkConceptPath(path: string, node: string, checker: Checker): Field | undefined {
  const field = checker.setup.fieldResolver.resolve(path);
  if (path !== '' && !isName(path, field)) return badName(path, `${node}/concept`, checker);
  if (field && !field.problem) return field;
  const pointer = `${node}/concept`;
  if (field) return reportProblem(field, pointer, checker);
  const hint = didYouMean(path, conceptPaths(checker));
  const message = `The mapping has no concept ${quote(path)}.`;
  return checker.error('unknown-concept', pointer, message, hint);
}

/** Finds the field of a param. `key` leads from the param to its name. */
export function checkField(
  concept: Field,
  id: string,
  operator: CompiledOperator | undefined,
  param: string,
  key: string,
  checker: Checker,
): Field | undefined {
  const field = checker.setup.fieldResolver.resolve(concept.path, id);
  if (!isName(id, field)) return badName(id, param + key, checker);
  if (!field) {
    const message = `The mapping has no field ${quote(joinPath(concept.path, id))}.`;
    return checker.error('unknown-field', param + key, message, suggest(concept, id, checker));
  }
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
  { name, accepts }: CompiledOperator,
  param: string,
  checker: Checker,
): Field | undefined {
  if (!accepts || accepts.includes(field.type)) return field;
  if (field.type === 'text' && accepts.includes('keyword')) {
    if (!field.exact) checker.reporter.report({ ...noExactField(field), pointer: param });
    return field.exact;
  }
  // Lowering warns when a keyword has no analysed form.
  if (field.type === 'keyword' && accepts.includes('text')) return field.analyzed ?? field;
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

function suggest(concept: Field, id: string, { setup }: Checker): string | undefined {
  if (id === '_id') return 'A record\'s id is not a field. The operator "set" selects by id.';
  const prefix = joinPath(concept.path, '');
  const paths = [...setup.fieldResolver.paths()];
  const ids = paths.filter((path) => path.startsWith(prefix)).map((p) => p.slice(prefix.length));
  const outside = paths.includes(id) && `${quote(id)} is a field of the concept "".`;
  return didYouMean(id, ids) ?? (outside || undefined);
}
