import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../support/scratch.js';

const inProject = (path: string) => resolve(import.meta.dirname, '../..', path);
const json = (path: string) => JSON.parse(readFileSync(inProject(path), 'utf8'));

function systemPackages(env: Record<string, string>) {
  const script = inProject('.ci/system-packages.js');
  return spawnSync(process.execPath, [script], { env: { PATH: scratch(), ...env }, encoding: 'utf8' });
}

it('says what to install where there is no apt-get, and lets the other tests run', () => {
  const { status, stderr } = systemPackages({ CHROMIUM_PATH: 'chrome.exe' });
  expect(status).toBe(0);
  expect(stderr).toMatch(/need GDAL.*gdal-bin[^]*need Firefox.*FIREFOX_PATH/);
  expect(stderr).not.toContain('Chromium');
});

it('fails there if no test may skip', () => {
  expect(systemPackages({ TOPSIDE_NO_SKIP: '1' }).status).toBe(1);
});

it('locks the last SQLite package that has a ready-made binary for Node 20', () => {
  expect(json('package-lock.json').packages['node_modules/better-sqlite3'].version).toMatch(/^12\.9\./);
});

it('has no script that needs a Unix shell', () => {
  for (const script of Object.values(json('package.json').scripts))
    expect(script).not.toMatch(/(?:^|&& )(?:(?:ba)?sh|rm|cp|chmod|\w+=\S*) |\$/);
});
