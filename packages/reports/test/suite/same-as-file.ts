import * as assert from 'uvu/assert';
import { worldOnFile } from '../world.js';

/** Only a backend that fetches records from afar reports progress. */
export const noReading = { onProgress: () => assert.unreachable('the records were read') };

const ofFiles = new Map();

/** `note` holds all that `ask` depends on, so that a file is asked once for all the backends. */
export async function sameAsFile(world, ask, note?, options?) {
  const key = JSON.stringify([note, options, String(ask)]);
  if (!ofFiles.has(key)) ofFiles.set(key, await ask(worldOnFile(options)));
  assert.equal(await ask(world(options)), ofFiles.get(key), key);
}
