import { REPORTS } from '@harvestql/reports/support';
import { presenting } from './presentation.js';
import { drawTable } from './table.js';

export const action = presenting(REPORTS.fields, {
  draw({ fields }) {
    const lines = fields.map(({ path, type, rows }) => [path, type, rows]);
    return drawTable(['field', 'type', 'in rows of'], lines);
  },
});
