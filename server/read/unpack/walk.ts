import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';

/**
 * The path itself if it is no folder, or else every file under it, by name. Links are followed
 * once and hidden folders, such as `.git`, are not entered. A file that cannot be examined is
 * still given, so that opening it reports why; a folder that cannot be listed goes to `onError`.
 */
export async function* walk(
  path: string,
  onError?: (folder: string, error: Error) => void,
): AsyncIterable<string> {
  const seen = new Set<string>();

  async function* under(folder: string): AsyncIterable<string> {
    let names: string[];
    try {
      const real = await realpath(folder);
      if (seen.has(real)) return;
      seen.add(real);
      names = await readdir(folder);
    } catch (error) {
      if (!onError) throw error;
      return onError(folder, error as Error);
    }
    for (const name of names.sort()) {
      const entry = join(folder, name);
      const stats = await stat(entry).catch(() => undefined);
      if (!stats || stats.isFile()) yield entry;
      else if (stats.isDirectory() && !name.startsWith('.')) yield* under(entry);
    }
  }

  if ((await stat(path).catch(() => undefined))?.isDirectory()) yield* under(path);
  else yield path;
}
