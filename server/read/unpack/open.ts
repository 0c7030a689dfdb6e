import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { FormatError, LimitError, TopsideError } from '../../../shared/errors.js';
import { readWhole } from './bytes.js';
import type { InputFile } from './input-file.js';
import { gunzip } from './inflate.js';
import { Allowance, MAX_BUFFERED_BYTES, MAX_NESTING } from './limits.js';
import { uncompress } from './lzw.js';
import {
  type Chunks,
  type Member,
  type Seekable,
  seekableBytes,
  seekableCopy,
  seekableFile,
  take,
} from './source.js';
import { isTar, tarMembers } from './tar.js';

export interface OpenOptions {
  /** What to call the file in place of its path. */
  name?: string;
  /** The archive was made only to carry its members, so their names leave it out. */
  bundle?: boolean;
  /** Takes the failure of one member of an archive, so that the rest are still read. */
  onBadMember?(name: string, error: TopsideError): void;
}

/** Packing that is recognised only to say so, by its first bytes in hexadecimal. */
const UNSUPPORTED: Record<string, RegExp> = {
  bzip2: /^425a683[1-9]314159/,
  xz: /^fd377a585a00/,
  '7z': /^377abcaf271c/,
  RAR: /^526172211a07/,
  Zstandard: /^28b52ffd/,
};

/** Members that make a zip a document rather than an archive: xlsx, docx, pptx, OpenDocument. */
const DOCUMENT_PARTS = ['xl/workbook.xml', '[Content_Types].xml', 'mimetype'];

/**
 * Each file within one on disk, with gzip, compress, zip and tar removed. The files stay readable
 * after the iteration. Damage past a file's head shows when its chunks are read.
 */
export async function* openPath(path: string, options: OpenOptions = {}): AsyncIterable<InputFile> {
  const name = options.name ?? path;
  const stats = await stat(path);
  if (stats.isDirectory()) throw new FormatError('it is a folder, not a file');
  if (stats.isFile()) yield* open(name, seekableFile(path, stats.size), options);
  else {
    const pipe = { name, head: new Uint8Array(), chunks: () => createReadStream(path) };
    yield* openBytes(name, await readWhole(pipe, MAX_BUFFERED_BYTES), options);
  }
}

/** As `openPath`, for bytes in memory. */
export function openBytes(
  name: string,
  bytes: Uint8Array,
  options: OpenOptions = {},
): AsyncIterable<InputFile> {
  return open(name, seekableBytes(bytes), options);
}

function open(name: string, whole: Seekable, { bundle, onBadMember }: OpenOptions): AsyncIterable<InputFile> {
  const allowance = new Allowance(whole.size);

  /** Charges each byte once, however often the file is read. */
  function metered(chunks: Chunks): Chunks {
    let charged = 0;
    return async function* (): AsyncIterable<Uint8Array> {
      let position = 0;
      for await (const chunk of chunks()) {
        position += chunk.length;
        if (position > charged) {
          allowance.spendBytes(position - charged);
          charged = position;
        }
        yield chunk;
      }
    };
  }

  async function* leaves(name: string, chunks: Chunks, depth: number): AsyncIterable<InputFile> {
    if (depth > MAX_NESTING)
      throw new LimitError(`its packing is nested past the limit of ${MAX_NESTING} layers; unpack it first`);
    const file = { name, head: await take(chunks()), chunks };
    const magic = file.head.toString('hex', 0, 8);
    const expand = magic.startsWith('1f8b') ? gunzip : magic.startsWith('1f9d') ? uncompress : undefined;
    const list = /^504b(0304|0506)/.test(magic)
      ? (await import('./zip.js')).zipMembers
      : isTar(file.head)
        ? tarMembers
        : undefined;
    if (expand) {
      const inner = name.replace(/\.(gz|gzip|z)$/i, '');
      const expanded = metered(() => expand(chunks()));
      for await (const leaf of leaves(inner, expanded, depth + 1))
        yield expand === uncompress && leaf.chunks === expanded ? { ...leaf, uncheckedPacking: true } : leaf;
    } else if (list) {
      yield* archiveLeaves(file, list(depth === 0 ? whole : await seekableCopy(file)), depth);
    } else {
      const packing = Object.keys(UNSUPPORTED).find((kind) => UNSUPPORTED[kind].test(magic));
      if (packing) throw new FormatError(`it is packed with ${packing}; unpack it first, or use zip or gzip`);
      yield file;
    }
  }

  async function* archiveLeaves(
    archive: InputFile,
    directory: AsyncIterable<Member>,
    depth: number,
  ): AsyncIterable<InputFile> {
    const members: Member[] = [];
    for await (const member of directory) {
      allowance.spendMember();
      allowance.spendBytes(member.size);
      members.push(member);
    }
    if (members.length === 0) throw new FormatError('the archive is empty');
    if (members.some(({ path }) => DOCUMENT_PARTS.includes(path))) return yield archive;
    // By name, so that which of two files wins does not depend on the program that packed them.
    for (const { path, chunks } of members.sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)))) {
      const member = bundle && depth === 0 ? path : `${archive.name}/${path}`;
      try {
        yield* leaves(member, chunks, depth + 1);
      } catch (error) {
        if (!(error instanceof TopsideError) || allowance.exceeded) throw error;
        if (!onBadMember) throw Object.assign(error, { message: `${path}: ${error.message}` });
        onBadMember(member, error);
      }
      if (allowance.exceeded) allowance.spendBytes(0);
    }
  }

  return leaves(name, () => whole.range(0, whole.size), 0);
}
