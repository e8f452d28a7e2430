import type { Compiler, Diagnostic, Field, FieldSchema, Validation } from '@harvestql/core';
import { isObject, quote, type Data } from '@harvestql/core/support';

type Fields = Map<string, Field>;

/**
 * A compiler that lets a query overrule the types that were inferred from JSON.
 *
 * Say that `sent` holds milliseconds, and so was inferred to be a number. `sent > "2020-06"` is
 * then an error, though it would run without any mapping. So the type of `sent` is forgotten, the
 * query is compiled again, and the error becomes a warning.
 */
export function lenient<Output>(
  schema: FieldSchema,
  compilerFor: (schema: FieldSchema | undefined) => Compiler<Output>,
): Compiler<Output> {
  const strict = compilerFor(schema);
  let unmapped: Compiler<Output> | undefined;

  function attempt<Outcome extends Validation>(
    query: unknown,
    run: (compiler: Compiler<Output>) => Outcome,
  ): Outcome {
    const strictOutcome = run(strict);
    if (strictOutcome.ok) return strictOutcome;
    unmapped ??= compilerFor(undefined);
    const parsed = unmapped.validate(query).ok && unmapped.parse(query);
    if (!parsed || !parsed.ok) return strictOutcome;

    const fields: Fields = new Map(schema.fields);
    const warnings = new Map<string, Diagnostic>();
    let outcome = strictOutcome;
    let warningsBefore: number;
    // The error of a concept hides those of its params, so it may take several rounds.
    do {
      warningsBefore = warnings.size;
      const errors = outcome.diagnostics.filter(({ severity }) => severity === 'error');
      for (const error of errors) {
        for (const path of forgetTypesAt(parsed.query, error.pointer, fields)) {
          if (!warnings.has(path)) warnings.set(path, asWarning(error, path));
        }
      }
      outcome = run(compilerFor({ ...schema, fields }));
    } while (!outcome.ok && warnings.size > warningsBefore);
    if (!outcome.ok) return strictOutcome;
    return { ...outcome, diagnostics: [...warnings.values(), ...outcome.diagnostics] };
  }

  return {
    ...strict,
    compile: (query) => attempt(query, (compiler) => compiler.compile(query)),
    validate: (query) => attempt(query, (compiler) => compiler.validate(query)),
    prepare: (query) => attempt(query, (compiler) => compiler.prepare(query)),
    explain: (query) => attempt(query, (compiler) => compiler.explain(query)),
  };
}

function asWarning(error: Diagnostic, path: string): Diagnostic {
  const hint = `The type of ${quote(path)} was inferred, so it is read as without a mapping.`;
  return { ...error, severity: 'warning', hint };
}

/** Forgets the types of the fields that the query tests at a pointer, and gives their paths. */
function forgetTypesAt(query: unknown, pointer: string, fields: Fields): string[] {
  const { concept, param } = conceptAndParamAt(query, pointer);
  if (concept === undefined) return [];
  if (!param) return treatAsRows(concept, fields);
  const paths = [param.id].flat().map((id) => (concept === '' ? String(id) : `${concept}.${id}`));
  for (const path of paths) {
    const field = fields.get(path);
    if (field) fields.set(path, { path, type: 'unknown', rows: field.rows });
  }
  return paths;
}

/** The innermost concept and the outermost param on the way down to a pointer. */
function conceptAndParamAt(query: unknown, pointer: string): { concept?: string; param?: Data } {
  let concept: string | undefined;
  let param: Data | undefined;
  let node = query;
  for (const key of pointer.split('/').slice(1)) {
    node = (node as Data | undefined)?.[key];
    if (!isObject(node)) continue;
    if (typeof node.concept === 'string') concept = node.concept;
    else if (node.id !== undefined) param ??= node;
  }
  return { concept, param };
}

/** Without a mapping, a concept with a dot holds rows, even if no record has a list there. */
function treatAsRows(concept: string, fields: Fields): string[] {
  const object = fields.get(concept);
  if (!object || object.type === 'nested' || !concept.includes('.')) return [];
  const depth = object.rows.length;
  for (const [path, field] of fields) {
    if (!path.startsWith(`${concept}.`)) continue;
    const type = field.type === 'object' || field.type === 'nested' ? field.type : 'unknown';
    fields.set(path, { path, type, rows: field.rows.toSpliced(depth, 0, concept) });
  }
  fields.set(concept, { path: concept, type: 'nested', rows: object.rows });
  return [concept];
}
