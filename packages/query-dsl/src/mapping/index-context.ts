import { isObject } from '@harvestql/core/support';
import { isAtLeast, type MappingEngine } from './engine.js';
import type { IndexMapping } from './find-mappings.js';
import { fieldDefaults, flattenSettings, type FieldDefaults } from './index-settings.js';
import { isOff, parentPath } from './json.js';
import { Analyzers } from './read-analysis.js';

/** What holds for all the fields of one index. */
export interface IndexContext {
  readonly engine: MappingEngine | undefined;
  readonly defaults: FieldDefaults;
  readonly analyzers: Analyzers;
  /** Whether the index lists the fields that each record has. */
  readonly hasFieldNames: boolean;
  /** The paths that `copy_to` names, anywhere in the mapping. */
  readonly copiedInto: ReadonlySet<string>;
  /** Whether `_source` keeps all that a record has at a path. */
  isInSource(path: string): boolean;
  /** Whether it keeps each row at a path. Where an engine filters a record, it drops empty objects. */
  keepsRows(path: string): boolean;
}

export function indexContext(
  { body, settings }: IndexMapping,
  engine: MappingEngine | undefined,
): IndexContext {
  const flat = flattenSettings(settings);
  const source = isObject(body._source) ? body._source : {};
  const mode = String(source.mode ?? flat.get('mapping.source.mode')).toLowerCase();
  const isKept = !isOff(source.enabled) && mode !== 'disabled';
  const [includes, excludes] = [listOf(source.includes), listOf(source.excludes)];
  const isInSource = (path: string): boolean =>
    isKept && (includes.length === 0 || covers(includes, path)) && !covers(excludes, path);
  // Version 2 goes through the whole record, wherever the patterns point.
  const filtersAll = !engine || (engine.product === 'elasticsearch' && !isAtLeast(engine, 5, 0));
  return {
    engine,
    defaults: fieldDefaults(flat),
    analyzers: new Analyzers(flat),
    hasFieldNames: !(isObject(body._field_names) && isOff(body._field_names.enabled)),
    copiedInto: new Set(copyTargets(body.properties, 0)),
    isInSource,
    keepsRows: (path) =>
      isInSource(path) &&
      (filtersAll ? includes.length + excludes.length === 0 : !reachesBelow(excludes, path)),
  };
}

function listOf(value: unknown): string[] {
  return [value ?? []].flat().map(String);
}

function copyTargets(properties: unknown, depth: number): string[] {
  if (!isObject(properties) || depth > 100) return [];
  return Object.values(properties)
    .filter(isObject)
    .flatMap((field) => [...listOf(field.copy_to), ...copyTargets(field.properties, depth + 1)]);
}

/** A pattern that fits an object takes in all that is below it. */
function covers(patterns: readonly string[], path: string): boolean {
  if (path === '' || patterns.length === 0) return false;
  return patterns.some((pattern) => fits(pattern, path)) || covers(patterns, parentPath(path));
}

function reachesBelow(patterns: readonly string[], path: string): boolean {
  return patterns.some((pattern) => {
    const [start = ''] = pattern.split('*');
    return start.startsWith(`${path}.`) || (start !== pattern && `${path}.`.startsWith(start));
  });
}

function fits(pattern: string, path: string): boolean {
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return path === first;
  let at = path.startsWith(first) ? first.length : Infinity;
  for (const part of rest) {
    const found = path.indexOf(part, at);
    at = found < 0 || found < at ? Infinity : found + part.length;
  }
  return at <= path.length - last.length && path.endsWith(last);
}
