import type { Plugin } from '@harvestql/core';
import { within } from './within.js';

export default function plugin(): Plugin {
  return { name: 'harvestql-plugin-template', operators: [within] };
}
