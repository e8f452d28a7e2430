// usage: patients.ts [COUNT [SEED]]   Prints synthetic patients, one a line.
import { Readable } from 'node:stream';
import { syntheticPatients } from './synthetic-patients.js';

const [count = 2000, seed = 1] = process.argv.slice(2).map(Number);

function* lines(): Generator<string> {
  for (const patient of syntheticPatients(count, seed)) yield `${JSON.stringify(patient)}\n`;
}

// A reader such as `head` may leave early.
Readable.from(lines()).pipe(process.stdout.on('error', () => process.exit()));
