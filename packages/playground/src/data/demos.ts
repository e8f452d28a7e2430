import type { Demo } from './demo.js';
import { HEARING } from './hearing.js';
import { PATIENTS } from './patients.js';

export const DEMOS = new Map<string, Demo>([
  ['patients', PATIENTS],
  ['hearing', HEARING],
]);
