import { dateScenarios } from './dates.js';
import { fieldScenarios } from './fields.js';
import { numberScenarios } from './numbers.js';
import { rowScenarios } from './rows.js';
import { textScenarios } from './text.js';

export const scenariosFor = (name) =>
  [dateScenarios, fieldScenarios, numberScenarios, rowScenarios, textScenarios]
    .flat()
    .filter(({ only }) => only?.test(name) ?? true);
