import { statfs } from 'node:fs/promises';
import { MINUTE } from '../../../shared/time.js';
import { free } from '../../export/free.js';
import { HttpError } from '../problem.js';
import { diskRefusal, spoolPath } from '../spool-folder.js';
import type { IncomingFile } from '../threads/download.js';
import { SpooledFile } from './spooled-file.js';

/** How long, and how many, files are kept that nobody is reading. */
const [IDLE_MS, IDLE_FILES] = [10 * MINUTE, 64];
/**
 * Of files whose callers all took them whole, only the newest and this much more are kept. Few are asked for
 * again, and writing to pages that the system has just freed takes half the time.
 */
const SPENT_BYTES = 32 * 2 ** 20;
/** Idle files go where the disk has less than this to spare, since the store may be on it too. */
const SPARE_BYTES = 256 * 2 ** 20;

interface Entry {
  file: SpooledFile;
  /** The room that it has been granted. */
  bytes: number;
  holders: number;
  /** Whether it is to be finished even if all its callers leave. */
  wanted: boolean;
  /** Whether every caller so far has taken all of it. */
  spent: boolean;
  expiry?: NodeJS.Timeout;
}

const mebibytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;

/** Computed files on disk, by ETag, within a bound. Those that nobody reads make way for new ones. */
export class Spool {
  /** The least recently used comes first. */
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly folder: string,
    private readonly limit: number,
  ) {}

  /** Starts to write a file at the pace of the disk, unless the spool has it already. */
  add(etag: string, incoming: IncomingFile): void {
    if (this.entries.has(etag)) return incoming.close();
    const file = new SpooledFile(spoolPath(this.folder), etag, incoming);
    const entry = { file, bytes: 0, holders: 0, wanted: false, spent: true };
    this.entries.set(etag, entry);
    void this.fill(entry, incoming);
  }

  /** Keeps a file until `release` is called, once. A caller that wants, or gets, only a part will be back for more. */
  hold(etag: string, inParts: boolean): { file: SpooledFile; release(tookAll: boolean): void } | undefined {
    const entry = this.entries.get(etag);
    if (!entry) return undefined;
    entry.holders++;
    entry.wanted ||= inParts;
    clearTimeout(entry.expiry);
    const release = (tookAll: boolean): void => {
      entry.spent &&= tookAll;
      entry.holders--;
      this.settle(entry);
    };
    return { file: entry.file, release };
  }

  async close(): Promise<void> {
    await Promise.all([...this.entries.values()].map((entry) => this.remove(entry)));
  }

  private async fill(entry: Entry, incoming: IncomingFile): Promise<void> {
    const { file } = entry;
    try {
      await this.makeRoom(entry, file.size ?? 0);
      for await (const piece of incoming.pieces) {
        const end = piece.position + piece.bytes.length;
        if (end > entry.bytes) await this.makeRoom(entry, end);
        await file.write(piece);
        free(piece.bytes);
      }
      file.finish();
      this.settle(entry);
    } catch (error) {
      const { syscall, code } = error as NodeJS.ErrnoException;
      await this.remove(entry, syscall ? diskRefusal('this file', code) : error);
    } finally {
      incoming.close();
    }
  }

  private async makeRoom(entry: Entry, bytes: number): Promise<void> {
    const setting = `its spool of ${mebibytes(this.limit)} (TOPSIDE_SPOOL_MIB)`;
    const { bavail, bsize, blocks } = await statfs(this.folder);
    if (bytes > this.limit) {
      const advice = 'ask for fewer cells or altitudes, or use topside export';
      throw new HttpError(503, `The server has no room for a file larger than ${setting}; ${advice}`);
    }
    // Some file systems tell no size at all.
    const available = blocks > 0 ? bavail * bsize : Infinity;
    const others = [...this.entries.values()].filter((each) => each !== entry);
    let inSpool = others.reduce((room, each) => room - each.bytes, this.limit - bytes);
    let onDisk = others.reduce(
      (room, each) => room - (each.bytes - each.file.written),
      available - (bytes - entry.file.written),
    );
    const idle = this.idle();
    const reclaimable = idle.reduce((sum, each) => sum + each.bytes, 0);
    if (onDisk + reclaimable < 0) throw diskRefusal('this file', 'ENOSPC');
    if (inSpool + reclaimable < 0)
      throw new HttpError(
        503,
        `The server has no room for this file: other downloads fill ${setting}; try again shortly`,
      );
    entry.bytes = bytes;
    const removals: Promise<void>[] = [];
    for (const each of idle) {
      if (inSpool >= 0 && onDisk >= SPARE_BYTES) break;
      inSpool += each.bytes;
      onDisk += each.bytes;
      removals.push(this.remove(each));
    }
    await Promise.all(removals);
  }

  private idle(): Entry[] {
    return [...this.entries.values()].filter(({ holders, file }) => holders === 0 && file.whole);
  }

  /** Decides what becomes of a file when a caller leaves or its writing ends. */
  private settle(entry: Entry): void {
    const { file, holders, wanted } = entry;
    if (holders > 0 || this.entries.get(file.etag) !== entry) return;
    if (!file.whole) {
      if (!wanted) void this.remove(entry);
      return;
    }
    this.entries.delete(file.etag);
    this.entries.set(file.etag, entry);
    clearTimeout(entry.expiry);
    entry.expiry = setTimeout(() => void this.remove(entry), IDLE_MS).unref();
    for (const oldest of this.idle().slice(0, -IDLE_FILES)) void this.remove(oldest);
    let kept = 0;
    for (const older of this.idle()
      .filter(({ spent }) => spent)
      .slice(0, -1)
      .toReversed())
      if ((kept += older.bytes) > SPENT_BYTES) void this.remove(older);
  }

  private remove(entry: Entry, cause: unknown = new Error('the file has left the spool')): Promise<void> {
    clearTimeout(entry.expiry);
    if (this.entries.get(entry.file.etag) === entry) this.entries.delete(entry.file.etag);
    return entry.file.remove(cause);
  }
}
