// usage: start-engines.ts [es2 es5 es6 es7 es8 es9 os2 os3]   Runs them until it is interrupted.
import { once } from 'node:events';
import { withEngines } from './engines/with-engines.js';

await withEngines(process.argv.slice(2), 'fixed', (variables, interrupted) => {
  console.log('Ready. Ctrl+C stops them. To test on them from another shell:');
  for (const [name, value] of Object.entries(variables)) console.log(`export ${name}=${value}`);
  return once(interrupted, 'abort');
});
