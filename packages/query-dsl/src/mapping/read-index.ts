import { SetupError, type Field } from '@harvestql/core';
import { defaultAnalyzerOf, traitsOf, unsearchable } from './field-types.js';
import type { IndexMapping } from './find-mappings.js';
import { fieldsOf, isJson, isOff, parentPath, type Json } from './json.js';
import { readFamily } from './read-family.js';

export interface IndexFields {
  readonly name: string;
  readonly fields: ReadonlyMap<string, Field>;
  /** Objects whose unmapped members stay in the records, out of any search. */
  readonly closed: ReadonlySet<string>;
}

const DEEPEST = 100;

export function readIndex({ name, body, settings }: IndexMapping): IndexFields {
  const fields = new Map<string, Field>();
  const closed = new Set<string>();
  const aliases = new Map<string, string>();
  const copiedInto: string[] = [];
  const analyzer = defaultAnalyzerOf(settings);

  function rowsBelow(path: string): readonly string[] {
    if (path === '') return [];
    // A dotted name implies the objects above it.
    const parent = fields.get(path) ?? addObject(path, {});
    return parent.type === 'nested' ? [...parent.rows, path] : parent.rows;
  }

  function addObject(path: string, definition: Json): Field {
    const rows = rowsBelow(parentPath(path));
    const isNested = definition.type === 'nested' || fields.get(path)?.type === 'nested';
    const type = isNested ? 'nested' : 'object';
    const problem = unsearchable(path, definition);
    const anyKey = problem && { path, type: 'unknown' as const, rows, problem };
    const field = { path, type, rows, mappedAs: type, problem, anyKey } as const;
    fields.set(path, field);
    if (isOff(definition.dynamic) || (!definition.dynamic && closed.has(parentPath(path)))) {
      closed.add(path);
    }
    if (!problem) addProperties(`${path}.`, definition.properties);
    return field;
  }

  function addProperties(prefix: string, properties: unknown): void {
    const isWhole = !isJson(properties) || Object.values(properties).every(isJson);
    if (!isWhole || prefix.split('.').length > DEEPEST) {
      throw new SetupError(`The properties of "${prefix.slice(0, -1)}" are not valid fields.`);
    }
    // Shorter names first, so that `a.b` finds out whether `a` is nested.
    for (const [key, definition] of fieldsOf(properties).sort(([a], [b]) => dots(a) - dots(b))) {
      const { type, copy_to: copyTo = [] } = definition;
      const path = prefix + key;
      if (type === 'object' || type === 'nested' || type === 'passthrough') {
        addObject(path, definition);
      } else if (type === 'alias') {
        rowsBelow(parentPath(path));
        aliases.set(path, String(definition.path));
      } else {
        const family = readFamily(path, definition, rowsBelow(parentPath(path)), analyzer);
        for (const [memberPath, field] of family) fields.set(memberPath, field);
        copiedInto.push(...[copyTo].flat().map(String));
      }
    }
  }

  function addRuntime(path: string, definition: Json, derivedFrom: string | undefined): void {
    if (definition.type === 'composite') {
      for (const [key, member] of fieldsOf(definition.fields)) {
        addRuntime(`${path}.${key}`, member, derivedFrom);
      }
      return;
    }
    const rows = rowsBelow(parentPath(path));
    const reason = rows.length > 0 ? 'a runtime field cannot read nested rows' : undefined;
    const problem = unsearchable(path, definition, reason);
    fields.set(path, { ...traitsOf(definition, analyzer), path, rows, problem, derivedFrom });
  }

  if (isOff(body.dynamic)) closed.add('');
  if (!isOff(body.enabled)) addProperties('', body.properties);
  for (const [path, definition] of fieldsOf(body.runtime)) {
    addRuntime(path, definition, definition.script ? 'a script' : undefined);
  }
  for (const [path, field] of fields) {
    const source = field.sourcePath ?? path;
    if (copiedInto.includes(source)) fields.set(path, derive(field, 'copy_to'));
  }
  for (const [path, target] of aliases) fields.set(path, aliasOf(path, fields.get(target), target));
  return { name, fields, closed };
}

/** An alias keeps its own name in the query, since each index may point it elsewhere. */
function aliasOf(path: string, target: Field | undefined, targetPath: string): Field {
  if (!target) {
    const problem = unsearchable(path, {}, `it is an alias of "${targetPath}", which is missing`);
    return { path, type: 'unknown', rows: [], problem };
  }
  // Keys below an alias of a flattened field do not resolve on an engine.
  return { ...target, path, sourcePath: target.sourcePath ?? target.path, anyKey: undefined };
}

function derive(field: Field, derivedFrom: string): Field {
  const { exact, analyzed, presence } = field;
  return {
    ...field,
    derivedFrom,
    exact: exact && derive(exact, derivedFrom),
    analyzed: analyzed && derive(analyzed, derivedFrom),
    presence: presence && derive(presence, derivedFrom),
  };
}

function dots(name: string): number {
  return name.split('.').length;
}
