const MOST_NAMED = 3;

/** What was wrong in a file that is sound otherwise. */
export class Flaws {
  /** The line that is being read. */
  line = 0;
  count = 0;
  /** The file ends before it should. */
  cutOff = false;
  private readonly named: string[] = [];

  /** `outcome` says what was done about it. */
  add(cause: string, outcome: string): void {
    if (this.count++ < MOST_NAMED) this.named.push(`line ${this.line}: ${cause}; ${outcome}`);
  }

  /** `where` follows "the file is cut off". */
  addCutOff(where: string, outcome: string): void {
    this.cutOff = true;
    this.add(`the file is cut off ${where}`, outcome);
  }

  /** The first flaw, as the cause of refusing a file that has nothing sound. */
  get first(): string | undefined {
    return this.named[0]?.replace(/; [^;]*$/, '');
  }

  warnings(fileName: string): string[] {
    const more = this.count > MOST_NAMED ? [`${this.count - MOST_NAMED} more flaws are passed over`] : [];
    return [...this.named, ...more].map((text) => `${fileName}: ${text}`);
  }
}
