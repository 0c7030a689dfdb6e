import { QUANTITIES, type Quantity } from '../api.js';
import type { LayerName } from '../raster/layers.js';
import type { ProfileName } from '../reconstruction/profiles/shape.js';

/** TEC scales the peak, and the peak scales the bottomside. Layers that are solved rest on every input. */
const PAPER: Partial<Record<LayerName, readonly Quantity[]>> = {
  tec: ['tec'],
  tecSigma: ['tec'],
  foF2: ['tec', 'foF2'],
  nmF2: ['tec', 'foF2'],
  measured: ['tec', 'foF2'],
  hmF2: ['hmF2'],
  uth: ['uth'],
  bottomsideTec: ['tec', 'foF2', 'bottomsideTec'],
  topsideTec: ['tec', 'foF2', 'bottomsideTec'],
};

/** The best estimate reconciles TEC with the soundings, and lets TEC lift the peak. */
const BEST: typeof PAPER = {
  ...PAPER,
  tec: PAPER.topsideTec,
  tecSigma: PAPER.topsideTec,
  hmF2: ['tec', 'hmF2'],
  hydrogenFraction: ['tec', 'foF2', 'hmF2', 'uth'],
};

/** The measured quantities that move a layer. */
export function quantitiesBehind(layer: LayerName, profile: ProfileName | undefined): readonly Quantity[] {
  return (profile === 'best' ? BEST : PAPER)[layer] ?? QUANTITIES;
}
