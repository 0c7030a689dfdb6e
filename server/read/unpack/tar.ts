import { FormatError } from '../../../shared/errors.js';
import { type Member, type Seekable, take } from './source.js';

const BLOCK = 512;

export function isTar(head: Uint8Array): boolean {
  return head.length >= BLOCK && text(head, 257, 5) === 'ustar' && hasRightChecksum(head);
}

export async function* tarMembers(archive: Seekable): AsyncIterable<Member> {
  let longPath: string | undefined;
  for (let offset = 0; ;) {
    const header = await take(archive.range(offset, offset + BLOCK));
    if (header.length < BLOCK) throw new FormatError('the tar archive is cut off');
    if (header.every((byte) => byte === 0)) return;
    const size = parseInt(text(header, 124, 12), 8);
    if (!hasRightChecksum(header) || !(size >= 0)) throw new FormatError('the tar archive is damaged');

    const start = offset + BLOCK;
    const chunks = (): AsyncIterable<Uint8Array> => archive.range(start, start + size);
    const type = text(header, 156, 1);
    // GNU and pax archives give a long name in a member of its own, before the file.
    if (type === 'L') longPath = text(await take(chunks()), 0, size);
    else if (type === 'x') longPath = /^\d+ path=(.*)$/m.exec(text(await take(chunks()), 0, size))?.[1];
    else {
      const folder = text(header, 257, 6) === 'ustar' ? text(header, 345, 155) : '';
      const path = longPath ?? (folder ? `${folder}/` : '') + text(header, 0, 100);
      if (type === '0' || type === '') yield { path: path.replace(/^\.\//, ''), size, chunks };
      longPath = undefined;
    }
    offset = start + Math.ceil(size / BLOCK) * BLOCK;
  }
}

function text(bytes: Uint8Array, start: number, length: number): string {
  return new TextDecoder().decode(bytes.subarray(start, start + length)).split('\0', 1)[0];
}

/** The sum of the header's bytes, with the sum's own field counted as spaces. */
function hasRightChecksum(header: Uint8Array): boolean {
  const sum = header
    .subarray(0, BLOCK)
    .reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  return sum === parseInt(text(header, 148, 8), 8);
}
