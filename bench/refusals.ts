import { createCompiler, es7, textSyntax } from 'harvestql';
import { elapsed, median, printTable } from './measure.js';
import { manyParams, manyValues, plugins, times } from './workloads.js';

export function benchRefusals(): void {
  const compiler = createCompiler({ plugins: [...plugins, textSyntax()], target: es7() });
  const cycle = { type: 'branch', operator: 'or', terms: [] as object[] };
  cycle.terms.push(cycle, cycle);
  const inputs = {
    '17 MiB': `{${' '.repeat(17 * 2 ** 20)}}`,
    '8,000,000 levels': `{"term":${'['.repeat(8_000_000)}`,
    '175,000 terms and params': manyParams(100_000),
    '1,000,001 values': manyValues(1_000_001),
    '1,000,001 values, with a comment': `// list\n${manyValues(1_000_001)}`,
    '1,000,001 values, in one line': `code in [${'"C1",'.repeat(1_000_001)}]`,
    '50,000 errors': manyParams(50_000).replaceAll('"id"', '"di"'),
    'a cyclic object': { type: 'query', term: cycle },
  };
  const refuse = (input: unknown): void => {
    if (compiler.compile(input).ok) throw new Error('It was accepted.');
  };
  printTable(
    ['Input', 'ms to refuse'],
    Object.entries(inputs).map(([name, input]) => [
      name,
      median(times(5, () => elapsed(() => refuse(input)))),
    ]),
  );
}
