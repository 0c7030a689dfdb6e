/** Text, trimmed, or a workbook's number. A workbook's dates and times are ISO text. */
export type Cell = string | number;

export interface SheetRow {
  /** Counts from 1. */
  line: number;
  cells: Cell[];
  /** Why the row could not be cut into cells. */
  damage?: string;
  /** It is the last line of a text file, and has no line end. */
  unterminated?: boolean;
}

export type Delimiter = ',' | ';' | '\t' | '|' | ' ';

/** A grid of cells from a text file or a workbook, before any meaning is given to them. */
export interface Sheet {
  /** None in a workbook. */
  delimiter?: Delimiter;
  /** As its file's. */
  uncheckedPacking?: boolean;
  /** The rows that are not empty or comments, in batches. It may be called again for another pass. */
  rows(): AsyncIterable<SheetRow[]>;
}

/** No number, time or heading is longer. Checking this first keeps the patterns quick on any input. */
export const MAX_VALUE_LENGTH = 120;

/** A cell in quotes, short enough for a message. */
export function quoted(cell: Cell): string {
  const text = String(cell);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** Why a cell cannot be read. The reason holds no value, so that equal ones can be counted together. */
export class Unreadable {
  constructor(readonly reason: string) {}
}

/** A fact about a whole sheet, such as its order of day and month, which costs a pass over it. */
export class Survey<Finding> {
  private outcome?: { finding: Finding } | { error: unknown };

  constructor(private readonly find: () => Promise<Finding>) {}

  /**
   * Until the pass has been made this throws the survey itself. The loop over the rows then awaits
   * `run` and tries the row again, so that reading a cell stays synchronous and clean files are read once.
   */
  get finding(): Finding {
    if (!this.outcome) throw this;
    if ('error' in this.outcome) throw this.outcome.error;
    return this.outcome.finding;
  }

  async run(): Promise<void> {
    this.outcome = await this.find().then(
      (finding) => ({ finding }),
      (error: unknown) => ({ error }),
    );
  }
}
