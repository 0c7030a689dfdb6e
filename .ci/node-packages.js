// Installs the npm packages unless those of this lock file are there and work. It runs before any of them is.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

// The locked better-sqlite3 is the last with a ready-made binary for Node 20; those for Node 26 begin after it.
const INSTALL =
  parseInt(process.versions.node) < 26
    ? 'npm ci --include=dev'
    : 'npm install --include=dev --no-save better-sqlite3@12.11.1';

/** @type {(path: string) => number} */
const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : -Infinity);

/** SQLite's binary fits one version of Node, so it may have to be replaced although nothing else changed. */
const sqliteLoads = () =>
  spawnSync(process.execPath, ['-e', 'require("better-sqlite3")(":memory:")']).status === 0;

const isCurrent =
  existsSync('node_modules/typescript') &&
  changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json');

// A shell finds npm on every system: on Windows it is a batch file.
if (!isCurrent || !sqliteLoads())
  process.exitCode = spawnSync(INSTALL, { shell: true, stdio: 'inherit' }).status ?? 1;
