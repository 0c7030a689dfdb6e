// IRI's F2 bottomside, exp(-x^B1) / cosh x with x = (hmF2 - h) / B0, and B0 chosen so that it holds the
// bottomside content. That content includes the E and F1 layers, which this one layer smooths over.

/** km. The profile starts here. */
export const LOWEST_ALTITUDE = 90;
/** km. The density fades in over `EDGE` either side of it, so that the content is that of a layer cut off here. */
export const BASE = 98;
const EDGE = 12;
/** Between IRI's values by day and by night. */
const B1 = 2;

/** In B0. The layer is under 1e-8 of its peak there. */
const DEEPEST = 4;
const STEPS = 2048;
const LAYER = Float64Array.from({ length: STEPS + 2 }, (_, step) => {
  const x = (step * DEEPEST) / STEPS;
  return step < STEPS ? Math.exp(-(x ** B1)) / Math.cosh(x) : 0;
});

/** The layer as a share of its peak, `x` times B0 under it. */
export function bottomsideLayer(x: number): number {
  const at = Math.min(STEPS, x * (STEPS / DEEPEST));
  const step = at | 0;
  return LAYER[step] + (at - step) * (LAYER[step + 1] - LAYER[step]);
}

/** How fast ln `bottomsideLayer` falls with `x`. */
export function bottomsideSlope(x: number): number {
  return B1 * x ** (B1 - 1) + Math.tanh(x);
}

/** From 0 under the base of the ionosphere to 1 above it. */
export function onset(altitude: number): number {
  const t = Math.min(1, 0.5 + (altitude - BASE) / (2 * EDGE));
  return t * t * (3 - 2 * t);
}

const FULLNESS_STEPS = 256;

/** B0 over the layer's depth, at even steps of fullness. */
const THICKNESS = ((): Float64Array => {
  const table = new Float64Array(FULLNESS_STEPS + 1).fill(Infinity);
  const areas = [0];
  for (let step = 1; step <= STEPS; step++)
    areas.push(areas[step - 1] + ((LAYER[step - 1] + LAYER[step]) * DEEPEST) / (2 * STEPS));
  const thickness = (step: number): number => STEPS / (step * DEEPEST);
  const fullness = (step: number): number => areas[step] * thickness(step);
  for (let at = 0, step = STEPS; at < FULLNESS_STEPS; at++) {
    const wanted = at / FULLNESS_STEPS;
    while (fullness(step - 1) < wanted) step--;
    const part = (wanted - fullness(step)) / (fullness(step - 1) - fullness(step));
    table[at] =
      part < 0 ? wanted / areas[STEPS] : thickness(step) + part * (thickness(step - 1) - thickness(step));
  }
  return table;
})();

/** B0, km, of a layer `depth` km deep whose mean density is `fullness` (under 0.99) of its peak. */
export function bottomsideThickness(depth: number, fullness: number): number {
  const at = fullness * FULLNESS_STEPS;
  const step = at | 0;
  return depth * (THICKNESS[step] + (at - step) * (THICKNESS[step + 1] - THICKNESS[step]));
}
