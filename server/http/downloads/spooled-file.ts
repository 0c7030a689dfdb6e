import { EventEmitter, once } from 'node:events';
import { type FileHandle, open, rm } from 'node:fs/promises';
import type { Piece } from '../../export/product.js';
import type { FileHead } from '../threads/download.js';

/** A file on disk that callers may read while it is still being written. */
export class SpooledFile {
  readonly name: string;
  /** Known from the start for some formats, and otherwise once the file is whole. */
  size: number | undefined;
  written = 0;
  whole = false;
  private failure: unknown;
  private handle: Promise<FileHandle> | undefined;
  private readonly progress = new EventEmitter().setMaxListeners(0);

  constructor(
    private readonly path: string,
    readonly etag: string,
    { name, size }: FileHead,
  ) {
    this.name = name;
    this.size = size;
  }

  async write({ position, bytes }: Piece): Promise<void> {
    if (this.failure) throw this.failure;
    const handle = await (this.handle ??= open(this.path, 'wx+', 0o600));
    // A limit on the size of files then shows before the first byte is sent, while there is still a way to say so.
    if (this.written === 0 && this.size) await handle.truncate(this.size);
    for (let done = 0; done < bytes.length;)
      done += (await handle.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
    this.written += bytes.length;
    this.whole = this.written === this.size;
    this.progress.emit('change');
  }

  finish(): void {
    if ((this.size ??= this.written) !== this.written)
      throw new Error(`${this.name} has ${this.written} bytes, not the ${this.size} that were announced`);
    this.whole = true;
    this.progress.emit('change');
  }

  /** Waits until the size is known and the byte at `position` can be read, and gives the size. */
  async ready(position: number): Promise<number> {
    for (; ; await once(this.progress, 'change')) {
      if (this.failure) throw this.failure;
      if (this.size !== undefined && (this.whole || this.written > position)) return this.size;
    }
  }

  /** As much as fits in `buffer` and has been written, from `start` up to `end`. */
  async read(buffer: Buffer, start: number, end: number): Promise<Buffer> {
    await this.ready(start);
    const length = Math.min(buffer.length, end - start, this.written - start);
    const { bytesRead } = await (await this.handle!).read(buffer, 0, length, start);
    if (bytesRead === 0) throw new Error(`${this.path} was cut short by another program`);
    return buffer.subarray(0, bytesRead);
  }

  /** Whoever still reads or writes it fails with `cause`. */
  async remove(cause: unknown): Promise<void> {
    this.failure ??= cause;
    this.progress.emit('change');
    // What cannot be removed now is removed at the next start.
    await this.handle?.then((handle) => handle.close()).catch(() => {});
    await rm(this.path, { force: true }).catch(() => {});
  }
}
