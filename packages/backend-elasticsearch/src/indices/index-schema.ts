import { EngineError } from '@harvestql/backend';
import { SetupError, type FieldSchema } from '@harvestql/core';
import { isObject, type Data } from '@harvestql/core/support';
import { schemaFromMapping } from '@harvestql/query-dsl';
import type { Engine } from '../connection/engine.js';
import type { ByIndex } from './index-metadata.js';

/** From the cluster's reply. */
export function schemaOfReply(mapping: ByIndex, settings: ByIndex, engine?: Engine): FieldSchema {
  const indices = Object.entries(mapping).map(([name, index]) => [
    name,
    { ...index, settings: settings[name] },
  ]);
  try {
    return schemaFromMapping(Object.fromEntries(indices), { engine });
  } catch (thrown) {
    if (!(thrown instanceof SetupError)) throw thrown;
    throw new EngineError('unsupported-engine', 'The server did not answer with a mapping.');
  }
}

/** A mapping that was given holds for every index, under the settings that each one really has. */
export function schemaOfGiven(mapping: ByIndex, settings: ByIndex, engine?: Engine): FieldSchema {
  const kinds = new Map(Object.entries(settings).map((entry) => [kindOf(entry[1]), entry]));
  const indices = Object.entries(mapping).flatMap(([name, given]): [string, Data][] => {
    if (kinds.size === 0) return [[name, given]];
    if (Object.hasOwn(settings, name)) return [[name, { ...given, settings: settings[name] }]];
    return [...kinds.values()].map(([index, own]) => [
      `${name} (as ${index})`,
      { ...given, settings: own },
    ]);
  });
  return schemaFromMapping(Object.fromEntries(indices), { engine });
}

/** The settings that bear on how fields are read. A pattern may fit a thousand indices alike. */
function kindOf({ index }: Data): string {
  return isObject(index) ? JSON.stringify([index.analysis, index.mapping, index.mode]) : '';
}
