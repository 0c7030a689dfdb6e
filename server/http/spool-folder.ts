// The folder where downloads and uploads wait. Several servers may share it.
import { mkdirSync } from 'node:fs';
import { ParameterError } from '../../shared/errors.js';
import { partialPath, removePartials } from '../export/files/atomic-file.js';
import { HttpError } from './problem.js';

const PREFIX = 'topside-spool';

/** Creates the folder, and removes what a server that was killed left in it. */
export function clearSpool(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new ParameterError(`TOPSIDE_SPOOL: ${(error as Error).message}`);
  }
  removePartials(folder, PREFIX);
}

export function spoolPath(folder: string): string {
  return partialPath(folder, PREFIX);
}

/** Says why `what` cannot be spooled. Unlike the system's own message, it gives no path away. */
export function diskRefusal(what: string, code: string | undefined): HttpError {
  const cause = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code ?? '')
    ? 'the disk is full, or a quota is reached'
    : 'the folder in TOPSIDE_SPOOL cannot be written';
  return new HttpError(503, `The server has no room for ${what}: ${cause} (${code})`);
}
