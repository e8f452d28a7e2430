import type { FindErrors } from '../schema/schema-error.js';

export interface Shape {
  /** How messages name the thing. */
  readonly label: string;
  readonly findErrors: FindErrors;
}

export type ShapeName = 'query' | 'branch' | 'concept' | 'union' | 'cohort' | 'param' | 'reference';
