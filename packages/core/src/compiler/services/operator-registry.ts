import { SetupError } from '../../base/diagnostics/errors.js';
import type { Operator } from '../../base/contracts/operator.js';
import type { Plugin } from '../../base/contracts/plugin.js';
import type { OperatorRegistry } from '../../base/contracts/services.js';

export function createOperatorRegistry(plugins: readonly Plugin[]): OperatorRegistry {
  const entries = plugins.flatMap(({ name, operators = [] }) => {
    if (!Array.isArray(operators)) {
      throw new SetupError(`The operators of plugin "${name}" must be a list.`);
    }
    return operators.map((operator: Operator) => ({ operator, plugin: name }));
  });
  return { list: () => entries };
}
