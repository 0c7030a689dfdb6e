import { MINUTE } from '../../shared/time.js';
import type { Vector } from '../read/gnss/format.js';
import type { Direction } from './geometry.js';
import type { Orbit } from './orbits.js';

/** Over this an elevation is linear to a hundredth of a degree, except overhead, where it matters least. */
const KNOTS = 5 * MINUTE;

/** One satellite's way across one station's sky. Times are GPS times. */
export class SkyPath {
  /** At the time last given to `elevationAt`. */
  unhealthy = false;
  private start = NaN;
  private before = NaN;
  private after = NaN;

  constructor(
    private readonly orbit: Orbit | undefined,
    private readonly look: (satellite: Vector) => Direction,
  ) {}

  directionAt(time: number): Direction | undefined {
    const position = this.orbit?.positionAt(time);
    return position && this.look(position);
  }

  /** Good enough for the mask and for weights, and quick for times in order. NaN without an orbit. */
  elevationAt(time: number): number {
    if (!(time >= this.start && time < this.start + KNOTS)) this.moveTo(time);
    const elevation = this.before + ((this.after - this.before) * (time - this.start)) / KNOTS;
    return Number.isNaN(elevation) ? this.exactly(time) : elevation;
  }

  private exactly(time: number): number {
    return this.directionAt(time)?.elevation ?? NaN;
  }

  private moveTo(time: number): void {
    const start = Math.floor(time / KNOTS) * KNOTS;
    this.before = start === this.start + KNOTS ? this.after : this.exactly(start);
    this.after = this.exactly(start + KNOTS);
    this.unhealthy = this.orbit?.isUnhealthy(start + KNOTS / 2) ?? false;
    this.start = start;
  }
}
