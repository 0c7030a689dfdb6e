import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where the store lives without `--db`: outside the package, so that an upgrade keeps it. */
export function defaultStorePath(): string {
  const { TOPSIDE_DB, XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  return (
    TOPSIDE_DB ||
    join(XDG_DATA_HOME || LOCALAPPDATA || join(homedir(), '.local', 'share'), 'topside', 'topside.db')
  );
}

export function defaultCachePath(): string {
  const { TOPSIDE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return (
    TOPSIDE_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'topside', 'downloads')
  );
}
