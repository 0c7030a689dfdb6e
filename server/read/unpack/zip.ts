import { crc32 } from 'node:zlib';
import yauzl, { type Entry } from 'yauzl';
import { FormatError, TopsideError } from '../../../shared/errors.js';
import { inflateMember } from './inflate.js';
import { type Member, type Seekable, take } from './source.js';

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER_BYTES = 30;
const LOCAL_SIGNATURE = 0x04034b50;
const READ_AHEAD_BYTES = 64 * 1024;

/** Serves the directory's many small reads from one larger one. */
class DirectoryReader extends yauzl.RandomAccessReader {
  private start = 0;
  private bytes: Buffer = Buffer.alloc(0);

  constructor(private readonly archive: Seekable) {
    super();
  }

  override read(
    target: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null, bytesRead?: number) => void,
  ): void {
    this.slice(position, length).then((bytes) => done(null, bytes.copy(target, offset)), done);
  }

  private async slice(position: number, length: number): Promise<Buffer> {
    if (position < this.start || position + length > this.start + this.bytes.length) {
      const wanted = Math.max(length, READ_AHEAD_BYTES);
      this.bytes = await take(this.archive.range(position, position + wanted), wanted);
      this.start = position;
    }
    return this.bytes.subarray(position - this.start, position - this.start + length);
  }
}

/** yauzl reads the directory. Members are read here, so that they need no open archive and are CRC-checked. */
export async function* zipMembers(archive: Seekable): AsyncIterable<Member> {
  try {
    const zip = await yauzl.fromRandomAccessReaderPromise(new DirectoryReader(archive), archive.size, {
      // Names are only ever shown, so one such as "../a" need not be refused.
      decodeStrings: false,
    });
    for await (const entry of zip.eachEntry()) {
      const { generalPurposeBitFlag, fileNameRaw, extraFields, uncompressedSize } = entry;
      const path = yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
      if (!path.endsWith('/')) yield { path, size: uncompressedSize, chunks: () => read(archive, entry) };
    }
  } catch (error) {
    if (error instanceof TopsideError || 'syscall' in (error as Error)) throw error;
    throw new FormatError('the zip archive is cut off or damaged: its directory cannot be read');
  }
}

async function* read(archive: Seekable, entry: Entry): AsyncIterable<Uint8Array> {
  const { compressionMethod: method, relativeOffsetOfLocalHeader: offset } = entry;
  if (entry.isEncrypted()) throw new FormatError('the zip member is encrypted; unpack it first');
  if (method !== STORED && method !== DEFLATED)
    throw new FormatError(`the zip member is packed by method ${method}, not deflate; unpack it first`);
  if (offset + LOCAL_HEADER_BYTES + entry.compressedSize > archive.size)
    throw new FormatError('the zip data are cut off');
  const header = await take(archive.range(offset, offset + LOCAL_HEADER_BYTES));
  if (header.length < LOCAL_HEADER_BYTES || header.readUInt32LE(0) !== LOCAL_SIGNATURE)
    throw new FormatError('the zip data are damaged (a member has no header)');

  const start = offset + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
  const packed = archive.range(start, start + entry.compressedSize);
  let [size, checksum] = [0, 0];
  for await (const chunk of method === STORED ? packed : inflateMember(packed)) {
    size += chunk.length;
    if (size > entry.uncompressedSize) break;
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (size !== entry.uncompressedSize || checksum !== entry.crc32)
    throw new FormatError('the zip data are damaged (the size or the checksum is wrong)');
}
