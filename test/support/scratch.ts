import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const folders: string[] = [];
afterAll(() => folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new empty folder, removed after the test file has run. */
export function scratch() {
  folders.push(mkdtempSync(join(tmpdir(), 'topside-test-')));
  return folders.at(-1)!;
}
