// Where downloads lie on disk.
import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Address, address, BASE_ADDRESSES, type Provider } from './addresses.js';

/** A folder for each host, so that a mirror's files are never taken for the provider's. */
export function cachePath(folder: string, { url }: Address, name: string): string {
  return join(folder, url.host.replace(/[^\w.-]/g, '_'), name);
}

export async function savedAt(path: string): Promise<number | undefined> {
  const stats = await stat(path).catch(() => undefined);
  return stats?.isFile() ? stats.mtimeMs : undefined;
}

/** Another fetch, or a later one after a crash, sees the whole file or none. */
export async function save(path: string, bytes: Uint8Array | string): Promise<void> {
  const part = `${path}.${randomUUID()}.part`;
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(part, bytes);
    // Its age is judged by this machine's clock, which a network disk does not share.
    await utimes(part, new Date(), new Date());
    await rename(part, path);
  } finally {
    await rm(part, { force: true });
  }
}

/** Deletes the downloads saved before a time. It looks only in the providers' own folders, as `folder` may hold more. */
export async function pruneCache(folder: string, before: number): Promise<void> {
  const providers = Object.keys(BASE_ADDRESSES) as Provider[];
  for (const host of new Set(providers.map((name) => cachePath(folder, address(name, ''), '')))) {
    for (const name of await readdir(host).catch(() => [])) {
      const path = join(host, name);
      if (((await savedAt(path)) ?? Infinity) < before) await rm(path, { force: true });
    }
  }
}
