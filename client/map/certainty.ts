import type { FieldValues } from '../../shared/raster/lattice.js';
import type { LayerName } from '../../shared/raster/layers.js';

/** The input whose uncertainty the dots show, and the relative sigmas at which they start and are largest. */
export interface Doubt {
  input: 'tec' | 'foF2' | 'hmF2' | 'uth';
  label: string;
  from: number;
  to: number;
}

const TEC: Doubt = { input: 'tec', label: 'TEC', from: 0.015, to: 0.25 };
const FOF2: Doubt = { input: 'foF2', label: 'foF2', from: 0.05, to: 0.2 };

const DOUBTS: Partial<Record<LayerName, Doubt>> = {
  foF2: FOF2,
  nmF2: FOF2,
  bottomsideTec: FOF2,
  hmF2: { input: 'hmF2', label: 'hmF2', from: 0.03, to: 0.1 },
  uth: { input: 'uth', label: 'UTH', from: 0.08, to: 0.4 },
};

export function doubtOf(layer: LayerName): Doubt {
  return DOUBTS[layer] ?? TEC;
}

/** Pixels; 0 where the input is well measured. */
export function dotRadius({ input, from, to }: Doubt, values: FieldValues): number {
  const share = values[`${input}Sigma`] / values[input];
  return share < from ? 0 : 0.55 + 0.65 * Math.min(1, Math.log(share / from) / Math.log(to / from));
}
