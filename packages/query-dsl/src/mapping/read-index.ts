import { SetupError, type Field } from '@harvestql/core';
import { isObject } from '@harvestql/core/support';
import type { MappingEngine } from './engine.js';
import { traitsOf } from './field-types.js';
import type { IndexMapping } from './find-mappings.js';
import { indexContext } from './index-context.js';
import { fieldsOf, isOff, parentPath, type Json } from './json.js';
import { readFamily } from './read-family.js';
import { DISABLED, unsearchable } from './searchability.js';

export interface IndexFields {
  readonly name: string;
  readonly fields: ReadonlyMap<string, Field>;
  /** Objects whose unmapped members stay in the records, out of any search. */
  readonly closed: ReadonlySet<string>;
  /** The path that each alias stands for. */
  readonly aliases: ReadonlyMap<string, string>;
  /** The fields that stand in a record under their own name: no alias, and no sub-field. */
  readonly stored: ReadonlySet<string>;
}

const DEEPEST = 100;

export function readIndex(mapping: IndexMapping, engine: MappingEngine | undefined): IndexFields {
  const { name, body } = mapping;
  const fields = new Map<string, Field>();
  const closed = new Set<string>();
  const aliases = new Map<string, string>();
  const stored = new Set<string>();
  const index = indexContext(mapping, engine);

  function rowsBelow(path: string): readonly string[] {
    if (path === '') return [];
    // A dotted name implies the objects above it.
    const parent = fields.get(path) ?? addObject(path, {});
    if (parent.type !== 'object' && parent.type !== 'nested') {
      fields.set(path, sharingName(parent));
    }
    return parent.type === 'nested' ? [...parent.rows, path] : parent.rows;
  }

  function addObject(path: string, definition: Json): Field {
    const rows = rowsBelow(parentPath(path));
    const isNested = definition.type === 'nested' || fields.get(path)?.type === 'nested';
    const type = isNested ? 'nested' : 'object';
    const problem = isOff(definition.enabled) ? unsearchable(path, DISABLED) : undefined;
    const anyKey = problem && { path, type: 'unknown' as const, rows, problem };
    const { dynamic } = definition;
    if (dynamic === undefined ? closed.has(parentPath(path)) : isClosed(dynamic)) closed.add(path);
    const includedIn = (['parent', 'root'] as const).filter(
      (outer) => isNested && !isOff(definition[`include_in_${outer}`] ?? false),
    );
    const field: Field = {
      path,
      type,
      rows,
      mappedAs: type,
      problem,
      anyKey,
      ...(includedIn.length > 0 && { includedIn }),
      ...(closed.has(path) && { hidesMembers: true }),
      ...(!index.keepsRows(path) && { notInSource: true }),
    };
    fields.set(path, field);
    stored.add(path);
    if (!problem) addProperties(`${path}.`, definition.properties);
    return field;
  }

  function addProperties(prefix: string, properties: unknown): void {
    const isWhole = !isObject(properties) || Object.values(properties).every(isObject);
    if (!isWhole || prefix.split('.').length > DEEPEST) {
      throw new SetupError(`The properties of "${prefix.slice(0, -1)}" are not valid fields.`);
    }
    // Shorter names first, so that `a.b` finds out whether `a` is nested.
    for (const [key, definition] of fieldsOf(properties).sort(([a], [b]) => dots(a) - dots(b))) {
      const { type } = definition;
      const path = prefix + key;
      if (type === 'object' || type === 'nested' || type === 'passthrough') {
        addObject(path, definition);
      } else if (type === 'alias') {
        rowsBelow(parentPath(path));
        aliases.set(path, String(definition.path));
      } else {
        const family = readFamily(path, definition, rowsBelow(parentPath(path)), index);
        for (const [memberPath, field] of family) fields.set(memberPath, field);
        stored.add(path);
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
    const reason =
      (rows.length > 0 && 'a runtime field cannot read nested rows') ||
      (definition.type === 'lookup' && 'its type is lookup') ||
      (!derivedFrom &&
        !index.isInSource(path) &&
        'it is a runtime field, and "_source" leaves it out');
    const problem = reason ? unsearchable(path, reason) : undefined;
    // The index's limits are those of indexing, which a runtime field does not go through.
    const traits = traitsOf({ ignore_above: null, ignore_malformed: false, ...definition }, index);
    fields.set(path, { ...traits, path, rows, problem, derivedFrom });
    stored.add(path);
  }

  if (isClosed(body.dynamic) || isOff(body.enabled)) closed.add('');
  if (!isOff(body.enabled)) addProperties('', body.properties);
  for (const [path, definition] of fieldsOf(body.runtime)) {
    addRuntime(path, definition, definition.script ? 'a script' : undefined);
  }
  for (const [path, target] of aliases) fields.set(path, aliasOf(path, fields.get(target), target));
  return { name, fields, closed, aliases, stored };
}

/** An alias keeps its own name in the query, since each index may point it elsewhere. */
function aliasOf(path: string, target: Field | undefined, targetPath: string): Field {
  if (!target) {
    const problem = unsearchable(path, `it is an alias of "${targetPath}", which is missing`);
    return { path, type: 'unknown', rows: [], problem };
  }
  // The alias leads to the field itself, and not to a sub-field that answers for it.
  if (target.path !== targetPath) return target;
  // Keys below an alias of a flattened field do not resolve on an engine.
  return { ...target, path, sourcePath: target.sourcePath ?? target.path, anyKey: undefined };
}

/** Under `"subobjects": false`, `time` and `time.max` are two fields. */
function sharingName(field: Field): Field {
  const { exact, analyzed, presence } = field;
  return {
    ...field,
    sharesName: true,
    exact: exact && sharingName(exact),
    analyzed: analyzed && sharingName(analyzed),
    presence: presence && sharingName(presence),
  };
}

function isClosed(dynamic: unknown): boolean {
  return isOff(dynamic) || dynamic === 'false_allow_templates';
}

function dots(name: string): number {
  return name.split('.').length;
}
