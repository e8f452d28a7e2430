// A small target that writes the WHERE clause of SQL, for a table with one value in each column.
// It refuses what SQL could not answer exactly, and passes values as parameters.
import {
  basicOperators,
  createCompiler,
  defineTarget,
  pointerOf,
  rangeOperators,
  textSyntax,
  visit,
} from 'harvestql';
import type { Condition, Field } from 'harvestql';

const SIGNS: Record<string, string> = { gt: '>', gte: '>=', lt: '<', lte: '<=' };

const column = ({ path }: Field): string => `"${path.replaceAll('"', '""')}"`;

const sql = defineTarget({
  name: 'sql',
  emit(condition, { report }) {
    const values: unknown[] = [];
    const parameter = (value: unknown): string => `$${values.push(value)}`;

    function refuse(node: Condition): string {
      const message = `SQL has no "${node.kind}".`;
      report({ code: 'unsupported-by-target', message, pointer: pointerOf(node) });
      return '';
    }

    // If the language gains a kind of node, tsc asks for it here.
    const write = (node: Condition): string =>
      visit(node, {
        constant: ({ value }) => String(value),
        and: ({ terms }) => `(${terms.map(write).join(' AND ')})`,
        or: (or) => (or.minimum > 1 ? refuse(or) : `(${or.terms.map(write).join(' OR ')})`),
        // Unlike NOT, this also holds for a missing value.
        not: ({ term }) => `(${write(term)}) IS NOT TRUE`,
        exists: ({ field }) => `${column(field)} IS NOT NULL`,
        terms: ({ field, values }) => `${column(field)} IN (${values.map(parameter).join(', ')})`,
        range: ({ field, bounds }) =>
          Object.entries({ ...bounds })
            .map(([side, bound]) => `${column(field)} ${SIGNS[side]} ${parameter(bound)}`)
            .join(' AND '),
        ids: refuse,
        text: refuse,
        pattern: refuse,
        native: refuse,
        nested: refuse,
        count: refuse,
        named: refuse,
        rows: refuse,
        compare: refuse,
      });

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
