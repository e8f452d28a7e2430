import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { open, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { SetupError } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';

/** Writes beside the file, and puts the result in its place only once all of it has come. */
export async function writeWhole(file: string, pieces: AsyncIterable<string>): Promise<void> {
  const writing = <Result>(step: Promise<Result>): Promise<Result> =>
    step.catch((thrown) => {
      const reason = messageOf(thrown).replace(/, \w+ '.*/s, '');
      throw new SetupError(`Cannot write ${file}: ${reason}.`);
    });
  const target = await realpath(file).catch(() => file);
  const old = await stat(target).catch(() => undefined);
  // A device or a pipe must not be replaced by a file.
  const isDirect = old !== undefined && !old.isFile();
  const name = `.${basename(target).slice(0, 50)}.${randomUUID()}.part`;
  const partial = join(dirname(target), name);
  const handle = await writing(isDirect ? open(target, 'w') : open(partial, 'wx', old?.mode));
  const discard = (): void => rmSync(partial, { force: true });
  process.on('exit', discard);
  try {
    for await (const piece of pieces) await writing(handle.writeFile(piece));
    await writing(handle.close());
    if (!isDirect) await writing(rename(partial, target));
  } finally {
    await handle.close();
    process.off('exit', discard);
    discard();
  }
}
