import type { Plugin } from '@harvestql/core';
import { age } from './age.js';
import { near, withinBox } from './geo.js';

export default function cohortOperators(): Plugin {
  return { name: 'cohort', operators: [age, near, withinBox] };
}
