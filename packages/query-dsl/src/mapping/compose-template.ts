import { SetupError } from '@harvestql/core';
import { isObject, quote, type Data } from '@harvestql/core/support';

/** The body of a template, or whatever else has `mappings` and `settings`. */
export interface Part {
  readonly name: string;
  readonly content: Data;
}

/** Words of a file's name that say nothing of which component it is. */
const FILLERS = new Set(['component', 'components', 'template', 'templates']);

export function isComposable(content: Data): boolean {
  return Array.isArray(content.composed_of) && content.composed_of.length > 0;
}

/** The components that a template lists, in its order. Throws if one is not among those given. */
export function componentsOf({ name, content }: Part, given: readonly Part[]): Part[] {
  const wanted = [content.composed_of ?? []].flat().map(String);
  const found = matchNames(wanted, given);
  const optional = [content.ignore_missing_component_templates].flat();
  const missing = wanted.filter((each) => !found.has(each) && !optional.includes(each));
  if (missing.length === 0) return wanted.flatMap((each) => found.get(each) ?? []);
  const lacks =
    missing.length > 1 ? 'component templates that are' : 'a component template that is';
  throw new SetupError(
    `The fields of ${name} are in ${lacks} missing: ${missing.map(quote).join(', ')}. ` +
      'Give each as a file named after it, or give the mapping of an index.',
  );
}

/** What an index gets from these parts. A later one wins. */
export function compose(parts: readonly Part[]): { mappings: Data; settings: Data } {
  let mappings: Data = {};
  let settings: Data = {};
  for (const { content } of parts) {
    const body = isObject(content.template) ? content.template : content;
    if (isObject(body.mappings)) mappings = mergeObjects(mappings, withoutType(body.mappings));
    settings = { ...settings, ...Object.fromEntries(flatSettings(body.settings, '')) };
  }
  if (parts.some(({ content }) => content.data_stream)) {
    mappings = mergeObjects({ properties: { '@timestamp': { type: 'date' } } }, mappings);
  }
  return { mappings: { properties: {}, ...mappings }, settings };
}

/**
 * A component's file does not hold its name, so `base.json` or `ecs_component_base.json` may stand
 * for `ecs_9.5_base`. The closest names pair first, and a file serves one name.
 */
function matchNames(wanted: readonly string[], given: readonly Part[]): Map<string, Part> {
  const pairs = wanted
    .flatMap((name) => given.map((part) => ({ name, part, gap: gapBetween(name, part.name) })))
    .filter(({ gap }) => gap < Infinity)
    .sort((one, other) => one.gap - other.gap);
  const found = new Map<string, Part>();
  const used = new Set<Part>();
  for (const { name, part } of pairs) {
    if (found.has(name) || used.has(part)) continue;
    found.set(name, part);
    used.add(part);
  }
  return found;
}

/** How many words of the name the file's lacks. It must have no others, and end alike. */
function gapBetween(name: string, file: string): number {
  const stem = file.replace(/^.*[\\/]|\.(?:json|ya?ml)$/gi, '');
  if (file === name || stem === name) return -1;
  const [all, own] = [wordsOf(name), wordsOf(stem)];
  const fits =
    own.length > 0 && own.at(-1) === all.at(-1) && own.every((word) => all.includes(word));
  return fits && stem !== file ? all.length - own.length : Infinity;
}

function wordsOf(name: string): string[] {
  return name.split(/[^\p{L}\p{N}]+/u).filter((word) => word !== '' && !FILLERS.has(word));
}

function withoutType(mappings: Data): Data {
  return isObject(mappings._doc) ? mappings._doc : mappings;
}

function mergeObjects(earlier: Data, later: Data): Data {
  const merged: Record<string, unknown> = { ...earlier, ...later };
  for (const key of ['runtime', '_source', '_meta']) {
    const [one, other] = [earlier[key], later[key]];
    if (isObject(one) && isObject(other)) merged[key] = { ...one, ...other };
  }
  if (isObject(earlier.properties) && isObject(later.properties)) {
    merged.properties = mergeFields(earlier.properties, later.properties);
  }
  return merged;
}

/** Objects gather their members. Any other field is replaced whole. */
function mergeFields(earlier: Data, later: Data): Data {
  const merged = Object.entries(later).map(([name, field]) => {
    const before = Object.hasOwn(earlier, name) ? earlier[name] : undefined;
    return [name, hasMembers(before) && hasMembers(field) ? mergeObjects(before, field) : field];
  });
  return { ...earlier, ...Object.fromEntries(merged) };
}

function hasMembers(field: unknown): field is Data {
  return isObject(field) && [undefined, 'object', 'nested'].includes(field.type as string);
}

/** One spelling, since `index.a.b`, `a.b` and `{ a: { b } }` are the same setting. */
function flatSettings(node: unknown, path: string): [string, unknown][] {
  if (!isObject(node)) return path ? [[path.replace(/^\.(?:index\.)?/, 'index.'), node]] : [];
  return Object.entries(node).flatMap(([key, value]) => flatSettings(value, `${path}.${key}`));
}
