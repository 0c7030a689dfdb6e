import { randomLcg, randomNormal, transpose } from 'd3';
import type { ProfileInputs, Sigma } from '../../shared/api.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import { reconstruct } from '../../shared/reconstruction/reconstruct.js';

/** Ne at each altitude from normal draws of the inputs, leaving out draws with no value there. */
export function drawDensities(
  inputs: ProfileInputs,
  sigma: Sigma,
  profile: ProfileName,
  altitudes: number[],
  draws: number,
): number[][] {
  const normal = randomNormal.source(randomLcg(0.2005))();
  const profiles = Array.from({ length: draws }, () => {
    const foF2 = inputs.foF2 + sigma.foF2 * normal();
    const nmF2 = 1.24e10 * foF2 ** 2;
    const tec = inputs.tec! + sigma.tec * normal();
    const bottomsideTec = ((inputs.bottomsideTec! + sigma.bottomsideTec * normal()) * nmF2) / inputs.nmF2;
    const hmF2 = inputs.hmF2 + sigma.hmF2 * normal();
    const uth = inputs.uth + sigma.uth * normal();
    const drawn = { ...inputs, foF2, nmF2, tec, bottomsideTec, topsideTec: tec - bottomsideTec, hmF2, uth };
    return reconstruct(drawn, { profile, altitudes }).ne;
  });
  return transpose(profiles).map((values) => values.filter((value) => value !== null));
}
