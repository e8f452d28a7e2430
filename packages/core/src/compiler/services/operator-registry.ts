import { SetupError } from '../../base/diagnostics/errors.js';
import { pluginLabel } from '../../base/diagnostics/plugin-failure.js';
import { messageOf } from '../../base/support/data.js';
import type { Operator } from '../../base/contracts/operator.js';
import type { Plugin } from '../../base/contracts/plugin.js';
import type { OperatorRegistry } from '../../base/contracts/services.js';

export function createOperatorRegistry(plugins: readonly Plugin[]): OperatorRegistry {
  const entries = plugins.flatMap(({ name, operators = [] }) => {
    if (!Array.isArray(operators)) {
      throw new SetupError(`The operators of plugin "${name}" must be a list.`);
    }
    return operators.map((operator: Operator) => ({
      operator: wrapped(operator, plugins),
      plugin: name,
    }));
  });
  return { list: () => entries };
}

function wrapped(original: Operator, plugins: readonly Plugin[]): Operator {
  const name = original?.name;
  return plugins.reduce((operator, { name: plugin, wraps }) => {
    if (!wraps || !Object.hasOwn(wraps, name)) return operator;
    try {
      const made = wraps[name]?.(operator);
      if (made?.name !== name) throw new Error('it must give an operator of that name.');
      return made;
    } catch (cause) {
      const message = `${pluginLabel(plugin)} failed to wrap "${name}": ${messageOf(cause)}`;
      throw new SetupError(message, { cause });
    }
  }, original);
}
