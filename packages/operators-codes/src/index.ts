import { provide, type Plugin } from '@harvestql/core';
import { checkOptionNames } from '@harvestql/core/support';
import { codeHierarchy, hierarchyOf, type CodePairs } from './hierarchy.js';
import { under } from './under.js';

export { codeHierarchy, type CodeHierarchy } from './hierarchy.js';

export interface CodeOptions {
  /** Parents and their children. Without it, another plugin must provide `codeHierarchy`. */
  readonly hierarchy?: CodePairs;
}

/**
 * `under`: a code or any of its descendants.
 *
 * @example
 * codeOperators({ hierarchy: [['E11', 'E11.2'], ['E11.2', 'E11.21']] });
 */
export function codeOperators(options: CodeOptions = {}): Plugin {
  checkOptionNames('codeOperators', options, ['hierarchy']);
  // Made here, so that all compilers with this plugin share it.
  const hierarchy = options.hierarchy && hierarchyOf(options.hierarchy);
  const provides = hierarchy ? [provide(codeHierarchy, [], () => hierarchy)] : [];
  return { name: 'codes', operators: [under], provides };
}
