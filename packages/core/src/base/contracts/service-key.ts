/** Stands for a service. Two keys with one name are the same, whichever package made them. */
export interface ServiceKey<Value = unknown> {
  readonly name: string;
  /** Never set: it only carries the type. */
  readonly type?: Value;
}

export interface ServiceProvider {
  readonly service: ServiceKey;
  readonly needs: readonly ServiceKey[];
  create(...needed: unknown[]): unknown;
}

/** Gives a service that the plugin or the operator lists under `needs`. */
export type GetService = <Value>(key: ServiceKey<Value>) => Value;

type ValuesOf<Keys> = {
  -readonly [At in keyof Keys]: Keys[At] extends ServiceKey<infer V> ? V : never;
};

export function defineService<Value>(name: string): ServiceKey<Value> {
  return { name };
}

/**
 * For the `provides` or `replaces` of a plugin. `create` runs once for each compiler, when that is made.
 *
 * @example
 * const season = defineService<() => number>('season');
 * provide(season, [builtInServices.clock], (clock) => () => clock.now().getUTCFullYear());
 */
export function provide<Value, const Needs extends readonly ServiceKey[]>(
  service: ServiceKey<Value>,
  needs: Needs,
  create: (...needed: Extract<ValuesOf<Needs>, unknown[]>) => NoInfer<Value>,
): ServiceProvider {
  return { service, needs, create };
}
