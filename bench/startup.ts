import { execFileSync } from 'node:child_process';
import { elapsed, interleave, printBound, printTable } from './measure.js';

export async function benchStartup(): Promise<void> {
  // Variables such as NODE_EXTRA_CA_CERTS slow every start alike, which would flatter the ratio.
  const env = { PATH: process.env.PATH };
  const node =
    (...args: string[]) =>
    (): number =>
      elapsed(() => execFileSync(process.execPath, args, { env }));
  const compile = ['bin/harvestql.js', 'compile', 'examples/query.json'];
  const ms = await interleave(41, {
    'node -e 0': node('-e', '0'),
    'harvestql compile': node(...compile),
    'harvestql compile --mapping': node(...compile, '--mapping', 'examples/mapping.json'),
  });
  printTable(
    ['Whole process, on the example', 'ms', '× `node -e 0`'],
    Object.entries(ms).map(([name, time]) => [`\`${name}\``, time, time / ms['node -e 0']]),
  );
  printBound('within 3× of bare Node', Math.max(...Object.values(ms)) <= 3 * ms['node -e 0']);
}
