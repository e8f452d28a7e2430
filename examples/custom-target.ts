// A small target that writes the WHERE clause of SQL, for a table with one value in each column.
// It refuses what SQL could not answer exactly, and passes values as parameters.
import {
  basicOperators,
  createCompiler,
  defineTarget,
  rangeOperators,
  textSyntax,
} from 'harvestql';
import type { Condition, Field } from 'harvestql';

const SIGNS: Record<string, string> = { gt: '>', gte: '>=', lt: '<', lte: '<=' };

const column = ({ path }: Field): string => `"${path.replaceAll('"', '""')}"`;

const sql = defineTarget({
  name: 'sql',
  emit(condition, { report }) {
    const values: unknown[] = [];
    const parameter = (value: unknown): string => `$${values.push(value)}`;

    function write(node: Condition): string {
      switch (node.kind) {
        case 'constant':
          return String(node.value);
        case 'and':
          return `(${node.terms.map(write).join(' AND ')})`;
        case 'or':
          if (node.minimum > 1) break;
          return `(${node.terms.map(write).join(' OR ')})`;
        case 'not':
          // Unlike NOT, this also holds for a missing value.
          return `(${write(node.term)}) IS NOT TRUE`;
        case 'exists':
          return `${column(node.field)} IS NOT NULL`;
        case 'terms':
          return `${column(node.field)} IN (${node.values.map(parameter).join(', ')})`;
        case 'range':
          return Object.entries({ ...node.bounds })
            .map(([side, bound]) => `${column(node.field)} ${SIGNS[side]} ${parameter(bound)}`)
            .join(' AND ');
      }
      const pointer = 'pointer' in node ? node.pointer : '';
      report({ code: 'unsupported-by-target', message: `SQL has no "${node.kind}".`, pointer });
      return '';
    }

    return { where: write(condition), values };
  },
});

const compiler = createCompiler({
  plugins: [basicOperators(), rangeOperators(), textSyntax()],
  target: sql,
});

for (const query of ['sex != "F" and dob <= "2003"', 'audiogram.puretone.pta { ear = "Left" }']) {
  const result = compiler.compile(query);
  console.log(result.ok ? JSON.stringify(result.output) : result.diagnostics[0]?.message);
}
