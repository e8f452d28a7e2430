// usage: npm run bench -- [PART...]   It runs on the built package, as users get it.
import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { benchCohorts } from './cohorts.js';
import { benchCompile } from './compile.js';
import { benchEngines } from './engines.js';
import { benchHierarchy } from './hierarchy.js';
import { benchHttp } from './http.js';
import { benchJoin, benchRecords } from './records.js';
import { benchRefusals } from './refusals.js';
import { benchReports } from './reports.js';
import { benchScaling } from './scaling.js';
import { benchStartup } from './startup.js';

const PARTS: Record<string, () => void | Promise<void>> = {
  compile: benchCompile,
  scaling: benchScaling,
  refusals: benchRefusals,
  startup: benchStartup,
  records: benchRecords,
  join: benchJoin,
  hierarchy: benchHierarchy,
  http: benchHttp,
  engines: benchEngines,
  cohorts: benchCohorts,
  reports: benchReports,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const [name = ''] = chosen;
if (chosen.length > 1) {
  // Each part gets a process of its own, so that none inherits another's heap or compiled code.
  for (const each of chosen) {
    execFileSync(process.execPath, [...process.execArgv, 'bench/main.ts', each], {
      stdio: 'inherit',
    });
  }
} else {
  const part = PARTS[name];
  if (!part) throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
  const machine = `Node ${process.versions.node}, ${availableParallelism()} × ${cpus()[0]?.model}`;
  console.log(`\n## ${name} (${machine})`);
  await part();
}
