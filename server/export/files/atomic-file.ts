import { randomBytes } from 'node:crypto';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { ParameterError } from '../../../shared/errors.js';
import { DAY } from '../../../shared/time.js';

// A partial file names its writer, because the tasks of a job array share one folder from many hosts.
const HOST = hostname().replace(/[^\w-]/g, '_');
const PARTIAL = /^(\.?[\w-]+)\.([\w-]*)\.(\d+)\.[0-9a-f]+\.partial$/;
const HIDDEN = '.topside';

/** A new name for a file that `removePartials` clears away if this process dies. */
export function partialPath(folder: string, prefix: string = HIDDEN): string {
  return join(folder, `${prefix}.${HOST}.${process.pid}.${randomBytes(6).toString('hex')}.partial`);
}

async function replaceFile(path: string, chunks: Iterable<Uint8Array>): Promise<void> {
  const partial = partialPath(dirname(path));
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(partial, chunks, { flag: 'wx', flush: true });
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

/** The file appears whole or not at all, even after a power cut. A pipe or a device is written directly. */
export async function writeAtomically(path: string, chunks: Iterable<Uint8Array>): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    if (existing && !existing.isFile()) await writeFile(path, chunks);
    else await replaceFile(existing ? await realpath(path) : path, chunks);
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new ParameterError(`out: cannot write ${path} (${error.message.split(',')[0]})`);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function ifPossible(tidy: () => void): void {
  try {
    tidy();
  } catch {
    // Tidying is a courtesy. A file may be another user's; if the folder is closed to us, writing will say so.
  }
}

/** Removes the partial files of this process and of dead ones. Another host's count as dead after a day. */
export function removePartials(folder: string, prefix: string = HIDDEN): void {
  ifPossible(() => {
    for (const name of readdirSync(folder)) {
      const [, start, host, pid] = PARTIAL.exec(name) ?? [];
      if (start !== prefix) continue;
      const path = join(folder, name);
      const ended = host === HOST && (Number(pid) === process.pid || !isRunning(Number(pid)));
      ifPossible(() => {
        if (ended || statSync(path).mtimeMs < Date.now() - DAY) rmSync(path);
      });
    }
  });
}

/** Runs work that writes in a folder, and leaves no partial file there: its own, or a killed run's. */
export async function tidily<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const interrupt = (signal: NodeJS.Signals): void => {
    removePartials(folder);
    process.kill(process.pid, signal);
  };
  removePartials(folder);
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await work();
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    removePartials(folder);
  }
}
