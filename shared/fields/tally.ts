import type { BackgroundValues } from './background.js';

/** What a set of nodes rests on, gathered as they are computed. */
export class Tally {
  /** A bit for each layer of the map stack that has a share at some node. */
  layers = 0;
  /** Whether some node lies under no map. */
  unmapped = false;
  uthCapped = false;
  /** Degrees, without their sign. */
  leastDip = Infinity;
  /** The least of the day that a node's TEC excess rests on. */
  excessHours = Infinity;
  /** The union of the estimator's flags. */
  flags = 0;

  add(base: BackgroundValues, dip: number, excessHours: number, flags: number): void {
    this.layers |= base.layers;
    if (base.layers === 0) this.unmapped = true;
    if (base.model.uthCapped) this.uthCapped = true;
    this.leastDip = Math.min(this.leastDip, Math.abs(dip));
    this.excessHours = Math.min(this.excessHours, excessHours);
    this.flags |= flags;
  }
}
