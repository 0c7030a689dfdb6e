import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Limit } from './manners.js';

/**
 * What is left of a provider's limit on requests. It is kept in a file, as the time at which the allowance will be
 * whole again, since the provider also counts the requests of the run before this one and of a server beside it.
 */
export class Allowance {
  constructor(
    private readonly path: string,
    private readonly limit: Limit,
  ) {}

  /** How long the next request must wait, ms, to leave `spare` requests for others. */
  delay(spare: number = 0): number {
    const { burst, refill } = this.limit;
    return Math.max(0, this.wholeAt() - (burst - spare - 1) * refill - Date.now());
  }

  /** Counts one request, and gives the wait before it may go. */
  take(): number {
    const delay = this.delay();
    this.save(this.wholeAt() + this.limit.refill);
    return delay;
  }

  /** Leaves nothing: others behind the same address have used it. */
  exhaust(): void {
    this.save(Math.max(this.wholeAt(), Date.now() + this.limit.burst * this.limit.refill));
  }

  private wholeAt(): number {
    const now = Date.now();
    let saved = 0;
    try {
      saved = Number(readFileSync(this.path, 'utf8')) || 0;
    } catch {
      // No request has been counted yet.
    }
    // A clock that was set back must not hold requests up for as long.
    return Math.min(Math.max(now, saved), now + (this.limit.burst + 3) * this.limit.refill);
  }

  private save(time: number): void {
    mkdirSync(dirname(this.path), { recursive: true });
    writeFileSync(this.path, String(time));
  }
}
