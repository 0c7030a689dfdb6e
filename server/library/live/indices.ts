import { readFile, rm } from 'node:fs/promises';
import { SourceError } from '../../../shared/errors.js';
import { startOfDay } from '../../../shared/time.js';
import { save, savedAt } from '../../fetch/cache-folder.js';
import { CURRENT_FOR } from '../../fetch/indices.js';
import { wantedIndices } from '../fetch/indices.js';
import type { Poller } from './poller.js';

/** After a failure CelesTrak is left alone for three hours. That is kept on disk, or each restart would ask again. */
export const pollSolar: Poller = (run) => {
  let imported = -Infinity;
  return async () => {
    const wanted = wantedIndices(startOfDay(Date.now()));
    const path = run.cache.pathOf(wanted);
    const failure = `${path}.failed`;
    const isCurrent = (time: number = -Infinity): boolean => Date.now() - time < CURRENT_FOR;
    const saved = await savedAt(path);
    if (isCurrent(saved) && saved === imported) return;
    if (!isCurrent(saved) && isCurrent(await savedAt(failure)))
      throw new SourceError(await readFile(failure, 'utf8'));
    try {
      await run.importFirst([wanted], 'solar indices');
    } catch (error) {
      if (error instanceof SourceError) await save(failure, error.message);
      throw error;
    }
    imported = (await savedAt(path)) ?? -Infinity;
    await rm(failure, { force: true });
  };
};
