import type { Compiler, Diagnostic, Field, FieldSchema, Validation } from '@harvestql/core';
import { isObject, quote, type Data } from '@harvestql/core/support';

/**
 * JSON says nothing of types, so a query may know better than the inferred ones: `sent > "2020"`
 * on milliseconds, or a plugin's test of a point. Where only they stand in the way, the field is
 * read as without a mapping, and the error becomes a warning.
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
    const first = run(strict);
    if (first.ok || !(unmapped ??= compilerFor(undefined)).validate(query).ok) return first;
    const parsed = unmapped.parse(query);
    if (!parsed.ok) return first;
    const fields = new Map(schema.fields);
    const warnings = new Map<string, Diagnostic>();
    // The error of a concept hides those of its params.
    for (let outcome = first, before = -1; warnings.size > before;) {
      before = warnings.size;
      for (const error of outcome.diagnostics.filter(({ severity }) => severity === 'error')) {
        for (const path of loosen(parsed.query, error.pointer, fields)) {
          const hint = `The type of ${quote(path)} was inferred, so it is read as without a mapping.`;
          if (!warnings.has(path)) warnings.set(path, { ...error, severity: 'warning', hint });
        }
      }
      outcome = run(compilerFor({ ...schema, fields }));
      if (outcome.ok)
        return { ...outcome, diagnostics: [...warnings.values(), ...outcome.diagnostics] };
    }
    return first;
  }

  return {
    ...strict,
    compile: (query) => attempt(query, (compiler) => compiler.compile(query)),
    validate: (query) => attempt(query, (compiler) => compiler.validate(query)),
    prepare: (query) => attempt(query, (compiler) => compiler.prepare(query)),
    explain: (query) => attempt(query, (compiler) => compiler.explain(query)),
  };
}

/** Takes the inferred type from what the pointer leads to, and gives its paths. */
function loosen(query: unknown, pointer: string, fields: Map<string, Field>): string[] {
  let concept: string | undefined;
  let param: Data | undefined;
  let node = query;
  for (const key of pointer.split('/').slice(1)) {
    node = (node as Data | undefined)?.[key];
    if (isObject(node) && typeof node.concept === 'string') concept = node.concept;
    else if (isObject(node) && node.id !== undefined) param ??= node;
  }
  if (concept === undefined) return [];
  if (!param) return makeRows(concept, fields);
  const paths = [param.id].flat().map((id) => (concept === '' ? String(id) : `${concept}.${id}`));
  for (const path of paths) {
    const field = fields.get(path);
    if (field) fields.set(path, { path, type: 'unknown', rows: field.rows });
  }
  return paths;
}

/** Without a mapping, a concept with a dot holds rows. */
function makeRows(concept: string, fields: Map<string, Field>): string[] {
  const object = fields.get(concept);
  if (!object || object.type === 'nested' || !concept.includes('.')) return [];
  const depth = object.rows.length;
  for (const [path, { type, rows }] of fields) {
    if (!path.startsWith(`${concept}.`)) continue;
    const kept = type === 'object' || type === 'nested' ? type : 'unknown';
    fields.set(path, { path, type: kept, rows: rows.toSpliced(depth, 0, concept) });
  }
  fields.set(concept, { path: concept, type: 'nested', rows: object.rows });
  return [concept];
}
