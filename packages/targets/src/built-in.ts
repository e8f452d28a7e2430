import type { TargetFactory } from '@harvestql/core';
import { erasearch } from '@harvestql/target-erasearch';
import { es2 } from '@harvestql/target-es2';
import { es7 } from '@harvestql/target-es7';
import { esql } from '@harvestql/target-esql';

export const DEFAULT_TARGET = 'es7';

export const BUILT_IN: Readonly<Record<string, TargetFactory>> = {
  es7: ({ engineLimits }) => es7({ engineLimits }),
  es2: ({ engineLimits }) => es2({ engineLimits }),
  'es2-legacy': ({ engineLimits }) => es2({ engineLimits, legacy: true }),
  esql: ({ index = '', engineLimits }) => esql({ index, engineLimits }),
  erasearch: ({ engineLimits }) => erasearch({ engineLimits }),
};
