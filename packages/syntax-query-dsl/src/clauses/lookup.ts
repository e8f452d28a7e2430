import { quote } from '@harvestql/core/support';
import { onField, testOn } from '../fields/on-field.js';
import { upTo } from '../reading/engines.js';
import { membersOf, required, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';

const KEYS = ['index', 'type', 'id', 'path', 'routing', 'cache'] as const;

/** `terms` with its list in another document. */
export function lookup(name: string, place: Place): Selection {
  const { index, type, id, path, routing, cache } = membersOf(place, KEYS);
  cache?.needs(upTo(2), '"cache" in a terms lookup');
  const operator = name === '_id' ? 'set' : 'one';
  const loaded = place.reading.context.operators.find((each) => each.name === operator);
  if (![loaded?.value?.type].flat().includes('object')) {
    place.refuse(
      'This list is read from another document, which no loaded operator does.',
      'Load the plugin storedLists, or write its values here.',
    );
  }
  if (!index) place.refuse('This list is read from whichever index is searched.', 'Add "index".');
  const typeName = type && textOf(type) !== '_all' ? textOf(type) : undefined;
  const value = {
    index: textOf(index),
    id: textOf(required(id, 'id', place)),
    path: textOf(required(path, 'path', place)),
    ...(routing && { routing: textOf(routing) }),
    ...(typeName !== undefined && { type: typeName }),
  };
  if (typeName !== undefined) {
    const message = 'The lookup keeps its "type", which Elasticsearch 8 and OpenSearch 2 refuse.';
    type?.suspect(message, 'Remove it for those, and later versions.');
  }
  if (name === '_id') {
    if (place.around.document !== '') place.refuse("No operator tests a child's own id.");
    return { kind: 'test', pointer: place.pointer, operator, value };
  }
  return onField(name, place, (field) => {
    if (['text', 'date', 'geo', 'object', 'nested'].includes(field.type) || field.spans) {
      place.refuse(
        `${quote(name)} is ${field.type}, where a lookup does not select what "one" does.`,
        'Write its values here.',
      );
    }
    return testOn(field, place, operator, value);
  });
}
