import type { Param } from '@harvestql/core';

/** The field and the operator that a value belongs to. */
export type Tested = Pick<Param, 'id' | 'operator'>;

/** An operator and its value. */
export interface Test {
  readonly operator: string;
  readonly value?: unknown;
  readonly options?: Param['options'];
}
