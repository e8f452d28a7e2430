import type { LoadedOperator } from '@harvestql/core';
import type { Place } from '../reading/place.js';

const PLUGINS = { geo: ['geo'], text: ['text', 'proximity'] };

/** These operators give way to a stranger's of the same name, which means something else. */
export function needsOperator(place: Place, name: string, from: keyof typeof PLUGINS): void {
  const operators = place.reading.context.operators as readonly LoadedOperator[];
  const plugin = operators.find((operator) => operator.name === name)?.plugin;
  if (plugin !== undefined && PLUGINS[from].includes(plugin)) return;
  const lack = plugin === undefined ? 'is not loaded' : `the plugin "${plugin}" has replaced`;
  place.refuse(`This needs the operator "${name}" of ${from}Operators(), which ${lack}.`);
}
