import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function onPath(...names: string[]) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
}

export const chromiumPath =
  process.env.CHROMIUM_PATH ||
  onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable');
export const firefoxPath = process.env.FIREFOX_PATH || onPath('firefox-esr', 'firefox');

export const NO_CHROMIUM = 'no Chromium was found on PATH or in CHROMIUM_PATH';
export const NO_FIREFOX = 'no Firefox was found on PATH or in FIREFOX_PATH';

export function launchChromium() {
  if (!chromiumPath) throw new Error(NO_CHROMIUM);
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}
