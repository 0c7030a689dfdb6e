import { FormatError, ParameterError } from '../../shared/errors.js';
import { MAX_BUFFERED_BYTES } from './unpack/limits.js';
import { openBytes, openPath } from './unpack/open.js';
import { readWhole } from './unpack/bytes.js';
import type { InputFile } from './unpack/input-file.js';

async function standardInput(): Promise<AsyncIterable<InputFile>> {
  if (process.stdin.isTTY) throw new ParameterError('"-" reads standard input, but nothing is piped to it');
  const pipe = { name: 'standard input', head: new Uint8Array(), chunks: () => process.stdin };
  return openBytes(pipe.name, await readWhole(pipe, MAX_BUFFERED_BYTES));
}

/** The one file that a command's argument names, unpacked. `-` is standard input. */
export async function openSingle(path: string): Promise<InputFile> {
  let found: InputFile | undefined;
  for await (const file of path === '-' ? await standardInput() : openPath(path)) {
    // macOS adds these to every archive that it makes.
    if (file.name.includes('/__MACOSX/')) continue;
    if (found) throw new FormatError('the archive holds several files; unpack it and name one');
    found = file;
  }
  if (!found) throw new FormatError('the archive holds no file');
  return found;
}
