import type { FieldResolver } from '../../compiler/services/field-resolver.js';
import type { Clock } from '../values/clock.js';
import type { Limits } from './limits.js';
import type { OperatorRegistry } from '../../compiler/services/operator-registry.js';

export type { Clock };

/** The collaborators of a compiler. One plugin may replace each. */
export interface Services {
  readonly clock: Clock;
  readonly limits: Limits;
  readonly fieldResolver: FieldResolver;
  readonly operatorRegistry: OperatorRegistry;
}

/** Each entry is the replacement, or a function that makes it from the service it replaces. */
export type ServiceOverrides = {
  readonly [Name in keyof Services]?: Services[Name] | ((base: Services[Name]) => Services[Name]);
};
