import { FormatError } from '../../../shared/errors.js';
import type { TableOptions } from '../table/table.js';

/** Counts what is left out of a file by cause, and keeps the first case of each. */
export class Omissions {
  private readonly causes = new Map<string, { count: number; first: string }>();

  add(cause: string, detail: string): void {
    const entry = this.causes.get(cause) ?? { count: 0, first: detail };
    entry.count++;
    this.causes.set(cause, entry);
  }

  /** Notes every cause; where nothing was kept, the first is an error. */
  report(kept: number, { note }: TableOptions): void {
    for (const { count, first } of this.causes.values()) {
      if (kept === 0) throw new FormatError(first);
      note?.(`Left out${count > 1 ? `, with ${count - 1} more like it` : ''}: ${first}.`);
    }
  }
}
