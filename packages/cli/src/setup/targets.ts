import type { Target } from '@harvestql/core';
import type { EngineLimits } from '@harvestql/query-dsl';
import { es2 } from '@harvestql/target-es2';
import { es7 } from '@harvestql/target-es7';

export const TARGET_NAMES = ['es7', 'es2', 'es2-legacy'] as const;

export function targetNamed(
  name: (typeof TARGET_NAMES)[number],
  engineLimits: Partial<EngineLimits> | undefined,
): Target<object> {
  return name === 'es7' ? es7({ engineLimits }) : es2({ engineLimits, legacy: name !== 'es2' });
}
