import { basename, relative } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { FileReport } from '../../../shared/api.js';
import { FormatError, ParameterError, StoreError, TopsideError } from '../../../shared/errors.js';
import type { InputFile } from '../../read/unpack/input-file.js';
import { ionex } from '../../read/tec/ionex.js';
import { formatOf } from '../../read/registry.js';
import { gnssKind } from '../../read/gnss/detect.js';
import type { Writer } from '../writer.js';
import { openPath } from '../../read/unpack/open.js';
import { walk } from '../../read/unpack/walk.js';
import { isCompanion, isLitter } from './clutter.js';
import { NothingUsable, type RecordOptions, type RecordSource, recordFile } from './record-file.js';
import { blankReport } from './tally.js';

export interface ImportOptions extends RecordOptions {
  /** IONEX files that are read only for what they tell about the GNSS files, and not stored. */
  biasFiles?: string[];
  /** The file is an archive that was made only to carry several, so reports do not name it. */
  bundle?: boolean;
  /** Hears of each file as it is finished. */
  onFile?(report: FileReport): void;
  /** Hears why each failed file failed, as a named error such as a `LimitError`. */
  onFailure?(error: TopsideError): void;
}

/** Ends the first reading of a file that a station list later in the call may help. */
class Postponed extends Error {}

/** The files of one import call. */
export class Batch {
  readonly reports: FileReport[] = [];
  readonly gnssFiles: InputFile[] = [];
  /** Their headers may carry biases for the GNSS files. */
  readonly ionexFiles: InputFile[] = [];
  private readonly postponed: RecordSource[] = [];
  private ignored = 0;

  constructor(
    private readonly writer: Writer,
    private readonly options: ImportOptions,
  ) {}

  addPath(path: string): Promise<void> {
    return this.expectingData(path, async () => {
      for await (const file of walk(path, (folder, error) => this.fail(folder, null, error)))
        await this.addFile(file, file, relative(path, file));
    });
  }

  addNamed(path: string, name: string): Promise<void> {
    return this.expectingData(name, () => this.addFile(path, name, ''));
  }

  private async expectingData(name: string, add: () => Promise<void>): Promise<void> {
    const count = (): number =>
      this.reports.length - this.ignored + this.postponed.length + this.gnssFiles.length;
    const start = count();
    await add();
    if (count() === start) this.fail(name, null, new FormatError('it holds no data files'));
  }

  /** `within` is the file's path in the folder that the user named, and empty if the user named the file. */
  private async addFile(path: string, name: string, within: string): Promise<void> {
    if (isLitter(within)) return this.ignore(name);
    if (this.writer.owns(path))
      return within ? this.ignore(name) : this.fail(name, null, new FormatError('it is the store itself'));
    const { bundle } = this.options;
    /** A member's path in its archive. The archive's own name has lost any suffix of gzip. */
    const inside = (leaf: string): string =>
      bundle && leaf !== name
        ? leaf
        : leaf
            .slice(name.length - basename(name).length)
            .split('/')
            .slice(1)
            .join('/') || within;
    const bad = (leaf: string, error: unknown): void => {
      if (error instanceof FormatError && (isLitter(inside(leaf)) || isCompanion(inside(leaf))))
        this.ignore(leaf);
      else this.fail(leaf, null, error);
    };
    try {
      for await (const file of openPath(path, { name, bundle, onBadMember: bad })) {
        if (isLitter(inside(file.name))) this.ignore(file.name);
        else await this.addLeaf(file, isCompanion(inside(file.name))).catch((error) => bad(file.name, error));
      }
    } catch (error) {
      bad(name, error);
    }
  }

  private async addLeaf(file: InputFile, companion: boolean): Promise<void> {
    if (gnssKind(file)) return void this.gnssFiles.push(file);
    const format = formatOf(file);
    // With a short head, because years of maps may come in one call.
    if (format === ionex) this.ionexFiles.push({ ...file, head: Buffer.from(file.head.subarray(0, 2048)) });
    // One pass before the store is locked finds damaged packing, or a bomb, far sooner than parsing would.
    for await (const chunk of file.chunks()) void chunk;
    const source: RecordSource = {
      name: file.name,
      format: format.name,
      produce: (sink) => format.read(file, sink, this.options),
    };
    try {
      this.report(
        await recordFile(this.writer, source, this.options, () => {
          throw new Postponed();
        }),
      );
    } catch (error) {
      if (error instanceof Postponed) this.postponed.push(source);
      else if (companion && error instanceof FormatError) this.ignore(file.name);
      else this.fail(file.name, format.name, error);
    }
  }

  async addPostponed(): Promise<void> {
    for (const source of this.postponed.splice(0)) await this.addRecords(source);
  }

  async addRecords(source: RecordSource): Promise<void> {
    try {
      this.report(await recordFile(this.writer, source, this.options));
    } catch (error) {
      this.fail(source.name, source.format, error);
    }
  }

  report(report: FileReport): void {
    this.reports.push(report);
    this.options.onFile?.(report);
  }

  /** Reports a fault of the file. A fault of the store, of an option or of ours ends the call. */
  fail(name: string, format: string | null, cause: unknown): void {
    const error = asFileError(cause);
    const { skipped, reasons, notes, warnings } =
      error instanceof NothingUsable ? error.report : blankReport(name, format, 'failed');
    this.options.onFailure?.(error);
    this.report({
      ...blankReport(name, format, 'failed'),
      skipped,
      reasons,
      notes,
      warnings,
      error: error.message,
    });
  }

  private ignore(name: string): void {
    this.ignored++;
    this.report({ ...blankReport(name, null, 'ignored'), error: 'not a data file' });
  }
}

function asFileError(error: unknown): TopsideError {
  if (error instanceof StoreError || error instanceof ParameterError) throw error;
  if (error instanceof TopsideError) return error;
  // The system's own message would give away the path of a spooled upload.
  const { syscall, errno = 0, code } = error as NodeJS.ErrnoException;
  if (syscall)
    return new FormatError(`it cannot be read: ${getSystemErrorMap().get(errno)?.[1] ?? code} (${code})`);
  throw error;
}
