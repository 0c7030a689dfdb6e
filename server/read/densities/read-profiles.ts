import { TopsideError } from '../../../shared/errors.js';
import type { ReadOptions } from '../format.js';
import { openPath } from '../unpack/open.js';
import { walk } from '../unpack/walk.js';
import type { MeasuredProfile } from './measured.js';
import { profilesIn } from './registry.js';

export interface ReadingOptions extends ReadOptions {
  /** Takes what was assumed of a file, or that it was ignored. */
  onNote(file: string, text: string): void;
  /** Takes why a file could not be read. The others still are. */
  onFailure(file: string, cause: string): void;
}

/** What lies beside data in a folder or an archive. */
const NOT_DATA =
  /[/\\](?:\.[^/\\]*|(?:readme|licen[cs]e)[^/\\]*|thumbs\.db|[^/\\]*\.(?:md|html?|pdf|png|jpe?g|svg))$/i;

/** Every profile in files, folders and archives, one file in memory at a time. */
export async function* readProfiles(
  paths: string[],
  options: ReadingOptions,
): AsyncIterable<MeasuredProfile> {
  const fail = (name: string, error: unknown): [] => {
    if (!(error instanceof TopsideError || (error instanceof Error && 'syscall' in error))) throw error;
    options.onFailure(name, error.message);
    return [];
  };
  for (const given of paths) {
    for await (const path of walk(given, fail)) {
      try {
        for await (const file of openPath(path, { onBadMember: fail })) {
          const note = (text: string): void => options.onNote(file.name, text);
          if (file.name !== given && NOT_DATA.test(file.name)) note('Ignored: it is not data.');
          else yield* await profilesIn(file, { ...options, note }).catch((error) => fail(file.name, error));
        }
      } catch (error) {
        fail(path, error);
      }
    }
  }
}
