import type { Plugin } from '@harvestql/core';
import { eq, member, one, subset } from './equality.js';
import { defined, empty, nonempty, notDefined } from './existence.js';
import { set } from './set.js';

/** `set`, `eq`, `-eq`, `member`, `one`, `subset`, `defined`, `nonempty`, `undefined` and `empty`. */
export function basicOperators(): Plugin {
  return {
    name: 'basic',
    operators: [set, eq, member, one, subset, defined, nonempty, notDefined, empty],
  };
}
