import { SetupError } from '@harvestql/core';
import { isObject, messageOf, type Data } from '@harvestql/core/support';
import { compose, isComposable, type Part } from './compose-template.js';
import { composed, findMappings, templatesIn, type IndexMapping } from './find-mappings.js';

export interface MappingSource {
  /** For messages. A component template is known by its file's name, such as `base.json`. */
  readonly name: string;
  readonly content: unknown;
}

/** Has the form of the reply to `GET /INDEX`, which `schemaFromMapping` reads. */
export type CombinedMappings = Record<string, { mappings: Data; settings: unknown }>;

/**
 * Makes one mapping of several files. An index template takes in its components, and components
 * with no such template are put together. Any other file is one more index.
 */
export function combineMappings(sources: readonly MappingSource[]): CombinedMappings {
  const indices: MappingSource[] = [];
  const components: Part[] = [];
  for (const source of sources) {
    const { name, content } = source;
    const listed = isObject(content) ? templatesIn(content) : undefined;
    if (listed) indices.push(...listed.templates);
    if (listed) components.push(...listed.components);
    else if (isComponent(content)) components.push({ name, content });
    else indices.push(source);
  }
  const isTemplate = (source: MappingSource): source is Part =>
    isObject(source.content) && isComposable(source.content);
  const whole = indices.map((source) => {
    if (!isTemplate(source)) return source;
    return { name: source.name, content: composed(source, components) };
  });
  // Nothing says which of them wins, so each does once, and a field on which they differ is refused.
  for (const last of indices.some(isTemplate) ? [] : components) {
    whole.push({ name: last.name, content: compose([...components, last]) });
  }
  const combined = new Map<string, CombinedMappings[string]>();
  for (const { name, body, settings } of whole.flatMap(mappingsIn)) {
    // Two files may each hold an index of one name.
    combined.set(combined.has(name) ? `${name} (${combined.size + 1})` : name, {
      mappings: body,
      settings,
    });
  }
  return Object.fromEntries(combined);
}

function isComponent(content: unknown): content is Data {
  if (!isObject(content) || content.index_patterns || isComposable(content)) return false;
  const { template } = content;
  const keys = ['mappings', 'settings', 'aliases', 'lifecycle'];
  return isObject(template) && !template.type && keys.some((key) => isObject(template[key]));
}

function mappingsIn({ name, content }: MappingSource): IndexMapping[] {
  try {
    return withFamiliesTogether(findMappings(content, name));
  } catch (thrown) {
    throw new SetupError(`${name}: ${messageOf(thrown)}`);
  }
}

/** A `_parent` names another type of its index, so those types stay one mapping. */
function withFamiliesTogether(mappings: readonly IndexMapping[]): IndexMapping[] {
  const joined = new Set(mappings.filter(({ body }) => body._parent).map(({ index }) => index));
  return mappings.flatMap((mapping) => {
    const { index, settings } = mapping;
    if (index === undefined || !joined.has(index)) return mapping;
    const types = mappings.filter((other) => other.index === index);
    const body = Object.fromEntries(types.map((each) => [each.type, each.body]));
    return mapping === types[0] ? { name: index, body, settings } : [];
  });
}
