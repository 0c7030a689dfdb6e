import { epstein, epsteinLayer } from './epstein.js';
import type { ProfileShape } from './shape.js';

const GROWTH = 0.115;

function layer(x: number): number {
  return epsteinLayer(x / (1 + (100 * GROWTH * x) / (100 + GROWTH * x)));
}

let AREA = 0;
for (let x = 0.025; x < 2000; x += 0.05) AREA += 0.05 * layer(x);

/** An Epstein layer of O+ whose scale height grows with altitude, over the paper's layer of H+. */
export const varying: ProfileShape = {
  solve(slab, transition, k, out) {
    let low = slab / (AREA + 2 * k);
    let high = slab / 2;
    for (let i = 0; i < 45; i++) {
      const height = 0.5 * (low + high);
      const ratio = layer(transition / height) / epsteinLayer(transition / (k * height));
      out.scaleHeight = height;
      out.oxygen = 1 / (1 + ratio);
      out.hydrogen = ratio * out.oxygen;
      if (height * (AREA * out.oxygen + 2 * k * out.hydrogen) < slab) low = height;
      else high = height;
    }
    out.k = k;
    return out.hydrogen < 0.5;
  },

  oxygenAt: ({ oxygen, scaleHeight }, z) => oxygen * layer(z / scaleHeight),

  hydrogenAt: epstein.hydrogenAt,

  fill(solution, nmF2, firstZ, stepZ, count, out, offset) {
    for (let i = 0; i < count; i++) {
      const z = firstZ + i * stepZ;
      out[offset + i] = nmF2 * (varying.oxygenAt(solution, z) + varying.hydrogenAt(solution, z));
    }
  },
};
