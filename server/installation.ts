import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findRoot(dirname(folder));
}

const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A path inside the package, whether the code runs from source or from `dist`. */
export function packagePath(...parts: string[]): string {
  return join(ROOT, ...parts);
}

export const VERSION: string = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;

/**
 * The built file of a worker thread's module, such as `server/gnss/worker.js`. Threads run built
 * code even where the main thread runs from source, so build before running tests.
 */
export function workerPath(module: string): string {
  return packagePath('dist', module);
}
