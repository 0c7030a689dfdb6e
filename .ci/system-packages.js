// The tests read exports with GDAL and drive the page in browsers. This installs those where apt-get needs no
// password. Elsewhere it says what is missing and those tests skip; with TOPSIDE_NO_SKIP it fails instead.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const PROGRAMS = [
  {
    name: 'GDAL',
    commands: ['gdalinfo'],
    debian: ['gdal-bin'],
    tests: 'reading exports back',
  },
  {
    name: 'Chromium or Chrome',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'],
    setting: 'CHROMIUM_PATH',
    debian: ['chromium', 'fonts-liberation'],
    tests: 'the page',
  },
  {
    name: 'Firefox',
    commands: ['firefox-esr', 'firefox'],
    setting: 'FIREFOX_PATH',
    debian: ['firefox-esr'],
    tests: 'the page in Firefox',
  },
];

/** @type {(command: string) => boolean} */
const isOnPath = (command) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .some((folder) => ['', '.exe'].some((ending) => existsSync(join(folder, command + ending))));

const missing = () =>
  PROGRAMS.filter(({ commands, setting }) => !(setting && process.env[setting]) && !commands.some(isOnPath));

/** @type {(...command: string[]) => boolean} */
function runAsRoot(...command) {
  const sudo = process.getuid?.() === 0 ? [] : ['sudo', '-n'];
  const [program, ...args] = [...sudo, 'env', 'DEBIAN_FRONTEND=noninteractive', ...command];
  const stderr = command[0] === 'true' ? 'ignore' : 'inherit';
  return spawnSync(program, args, { stdio: ['ignore', 'ignore', stderr] }).status === 0;
}

const packages = missing().flatMap(({ debian }) => debian);
if (packages.length > 0 && isOnPath('apt-get') && runAsRoot('true')) {
  console.error(`Installing ${packages.join(', ')} for the tests`);
  // One at a time: Ubuntu, for one, has GDAL under this name but not the browsers.
  if (runAsRoot('apt-get', 'update', '-qq'))
    for (const { debian } of missing()) runAsRoot('apt-get', 'install', '-y', '-qq', ...debian);
}

for (const { name, setting, debian, tests } of missing()) {
  const where = `on PATH${setting ? ` or in ${setting}` : ''}`;
  console.error(
    `The tests of ${tests} cannot run: they need ${name} ${where} (on Debian: apt-get install ${debian.join(' ')}).`,
  );
  if (process.env.TOPSIDE_NO_SKIP) process.exitCode = 1;
}
