// Each folder holds programs that were written for one release, what each printed then, and the
// release's public names. Never edit them: a failure means that a user's program has broken.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/command.js';

const FOLDER = join(ROOT, 'test/fixtures/released');

export const RELEASES = readdirSync(FOLDER).map((name) => {
  const folder = join(FOLDER, name);
  const read = (path) => readFileSync(join(folder, path), 'utf8');
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return { name, folder, read, paths, surface: JSON.parse(read('surface.json')) };
});
