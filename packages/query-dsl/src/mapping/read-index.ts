import { SetupError, type Field, type Problem } from '@harvestql/core';
import { traitsOf, whyUnsearchable } from './field-types.js';
import type { IndexMapping } from './find-mappings.js';
import { entriesOf, isJson, isOff, parentPath, type Json } from './json.js';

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
    for (const [key, definition] of entriesOf(properties).sort(([a], [b]) => dots(a) - dots(b))) {
      const { type = 'object', copy_to: copyTo = [] } = definition;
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
      for (const [key, member] of entriesOf(definition.fields)) {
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
  for (const [path, definition] of entriesOf(body.runtime)) {
    addRuntime(path, definition, definition.script ? 'a script' : undefined);
  }
  for (const [path, field] of fields) {
    const source = field.sourcePath ?? path;
    if (copiedInto.includes(source)) fields.set(path, derive(field, 'copy_to'));
  }
  for (const [path, target] of aliases) fields.set(path, aliasOf(path, fields.get(target), target));
  return { name, fields, closed };
}

/** A field and its sub-fields, each linked to the form that serves each kind of test. */
function readFamily(
  path: string,
  definition: Json,
  rows: readonly string[],
  analyzer: string | undefined,
): [string, Field][] {
  const read = (memberPath: string, member: Json): Field => {
    const field = { ...traitsOf(member, analyzer), path: memberPath, rows };
    return {
      ...field,
      problem: unsearchable(memberPath, member),
      ...(member.script !== undefined && { derivedFrom: 'a script' }),
      ...(memberPath !== path && { sourcePath: path }),
    };
  };
  const parent = read(path, definition);
  const subFields = entriesOf(definition.fields).map(([key, sub]) => read(`${path}.${key}`, sub));
  const usable = [parent, ...subFields].filter(({ problem }) => !problem).sort(byFidelity);
  const exact = usable.find(({ type }) => type === 'keyword');
  const analyzed = usable.find(({ type }) => type === 'text');
  const complete = [parent, exact, analyzed].find((f) => f && !f.problem && !f.ignoreAbove);

  const link = (field: Field): Field => ({
    ...field,
    ...(field.type === 'text' && { exact: exact && link(exact) }),
    ...(field.type === 'keyword' && { analyzed }),
    ...(field.ignoreAbove !== undefined && { presence: complete }),
    ...(field.mappedAs === 'flattened' && { anyKey: field }),
  });
  const standIn = parent.problem && (exact ?? analyzed);
  return [
    [path, link(standIn ?? parent)],
    ...subFields.map((field): [string, Field] => [field.path, link(field)]),
  ];
}

/** The form that changes and hides least comes first. */
function byFidelity(a: Field, b: Field): number {
  const changes = ({ analyzer, lacks }: Field): number => (analyzer ? 2 : 0) + (lacks ? 1 : 0);
  return changes(a) - changes(b) || (b.ignoreAbove ?? 2 ** 31) - (a.ignoreAbove ?? 2 ** 31);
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

function unsearchable(
  path: string,
  definition: Json,
  reason = whyUnsearchable(definition),
): Problem | undefined {
  if (reason === undefined) return undefined;
  return {
    code: 'unsearchable-field',
    message: `The field ${JSON.stringify(path)} cannot be searched: ${reason}.`,
  };
}

function dots(name: string): number {
  return name.split('.').length;
}

function defaultAnalyzerOf(settings: unknown): string | undefined {
  const keys = (value: unknown, prefix: string): string[] =>
    isJson(value) && prefix.length < 100
      ? Object.entries(value).flatMap(([key, member]) => keys(member, `${prefix}${key}.`))
      : [`${prefix}${String(value)}`];
  const isCustom = (key: string): boolean =>
    /analysis\.analyzer\.(default(_search|_index)?|standard)\.(?!type\.standard$)/.test(key);
  return keys(settings, '').some(isCustom) ? 'default' : undefined;
}
