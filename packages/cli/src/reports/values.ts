import { groupLabel } from '@harvestql/reports';
import { REPORTS } from '@harvestql/reports/support';
import { presenting } from './presentation.js';
import { drawTable } from './table.js';

export const action = presenting(REPORTS.values, {
  draw({ values, more }, { field }) {
    const lines = values.map(({ value, count }) => [
      groupLabel({ field, kind: 'value' }, value),
      count,
    ]);
    const shares = values.map(({ count }) => count / (values[0]?.count ?? 1));
    const note = more ? '\n\nThere are other values. Raise --limit, or give a --prefix.' : '';
    return drawTable([field, 'records'], lines, shares) + note;
  },
});
