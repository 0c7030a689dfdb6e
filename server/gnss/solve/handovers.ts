// When one receiver takes over from another the sky stays the same, so the step in each ray is that in the bias.
import { median } from '../../../shared/median.js';
import { MINUTE } from '../../../shared/time.js';
import { groupBy } from '../group-by.js';
import { BIAS_SAMPLING, type Ray } from '../rays.js';
import type { Receiver } from './bias-fit.js';

/** The later channel's bias less the earlier's, TECU. */
export interface Handover {
  earlier: number;
  later: number;
  step: number;
  variance: number;
}

/** Slant TEC is carried in a straight line over half of this from either side. */
const LONGEST_BREAK = 20 * MINUTE;
const LEAST_SATELLITES = 3;
/** A median of normal errors has this times the variance of their mean. */
const MEDIAN_LOSS = Math.PI / 2;

function carried(near: Ray, far: Ray, time: number): number {
  return near.slant + ((near.slant - far.slant) * (time - near.time)) / (near.time - far.time);
}

export function handoversOf({ rays, channels }: Receiver): Handover[] {
  if (!channels.some(({ from }) => channels.some(({ to }) => to <= from))) return [];
  const sampled = rays.filter(({ time }) => time % BIAS_SAMPLING === 0).sort((a, b) => a.time - b.time);
  const steps = [...groupBy(sampled, ({ satellite }) => satellite).values()].flatMap((own) =>
    own.slice(3).flatMap((_, index) => {
      const [a, b, c, d] = own.slice(index, index + 4);
      if (b.channel === c.channel || a.arc !== b.arc || c.arc !== d.arc || c.time - b.time > LONGEST_BREAK)
        return [];
      const middle = (b.time + c.time) / 2;
      const step = carried(b, a, middle) - carried(c, d, middle);
      return { earlier: b.channel, later: c.channel, step, variance: b.sigma ** 2 + c.sigma ** 2 };
    }),
  );
  return [...groupBy(steps, ({ earlier, later }) => `${earlier} ${later}`).values()]
    .filter((own) => own.length >= LEAST_SATELLITES)
    .map((own) => ({
      ...own[0],
      step: median(own.map(({ step }) => step)),
      variance: (MEDIAN_LOSS * median(own.map(({ variance }) => variance))) / own.length,
    }));
}
