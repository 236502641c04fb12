import { constants } from 'node:fs';
import { access, open, realpath, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { withTemporary } from './temporary.js';

/** Writes beside the target and then renames, so that the target is either as it was or complete. */
export async function writeWholeFile(path: string, pieces: AsyncIterable<Uint8Array>): Promise<void> {
  // Through a symbolic link, it is the linked file that is meant.
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  if (existing && !existing.isFile())
    throw new Error(existing.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  if (existing) await access(target, constants.W_OK);

  const partial = join(dirname(target), `.sidetone-${process.pid}-${Date.now()}.part`);
  await withTemporary(partial, async () => {
    const file = await open(partial, 'wx');
    try {
      if (existing) await file.chmod(existing.mode);
      for await (const piece of pieces) await file.writeFile(piece);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(partial, target);
  });
}
