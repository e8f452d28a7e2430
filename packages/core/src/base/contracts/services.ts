import type { Field } from '../query/field.js';
import type { Clock } from '../values/clock.js';
import type { Definitions } from './definitions.js';
import type { Limits } from './limits.js';
import type { Operator } from './operator.js';
import { defineService, type ServiceKey } from './service-key.js';
import type { StoredLists } from './stored-lists.js';

export interface FieldResolver {
  /** The field `id` of a concept or, without `id`, the concept itself. `""` is the record. */
  resolve(concept: string, id?: string): Field | undefined;
  /** Every known path, for suggestions. */
  paths(): Iterable<string>;
}

export interface RegisteredOperator {
  readonly operator: Operator;
  readonly plugin: string;
}

export interface OperatorRegistry {
  /** Asked once, when the compiler is made. */
  list(): readonly RegisteredOperator[];
}

/** The collaborators of a compiler. One plugin may replace each. */
export interface Services {
  readonly clock: Clock;
  readonly limits: Limits;
  readonly fieldResolver: FieldResolver;
  readonly operatorRegistry: OperatorRegistry;
  readonly definitions: Definitions;
  readonly storedLists: StoredLists;
}

/** Each entry is the replacement, or a function that makes it from the service it replaces. */
export type ServiceOverrides = {
  readonly [Name in keyof Services]?: Services[Name] | ((base: Services[Name]) => Services[Name]);
};

/** Their keys, for the `needs` of a plugin, an operator or a service. */
export const builtInServices: { readonly [Name in keyof Services]: ServiceKey<Services[Name]> } = {
  clock: defineService('clock'),
  limits: defineService('limits'),
  fieldResolver: defineService('fieldResolver'),
  operatorRegistry: defineService('operatorRegistry'),
  definitions: defineService('definitions'),
  storedLists: defineService('storedLists'),
};
