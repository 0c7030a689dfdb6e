import type { ProfileInputs, Sigma } from '../api.js';
import { nmF2FromFoF2 } from '../reconstruction/peak.js';
import type { FieldValues } from './lattice.js';

export function inputsFromFields(values: FieldValues): { inputs: ProfileInputs; sigma: Sigma } {
  const { tec, bottomsideTec, foF2, hmF2, uth, dip } = values;
  const topsideTec = tec - bottomsideTec; // Eq. 2
  return {
    inputs: { tec, bottomsideTec, topsideTec, foF2, nmF2: nmF2FromFoF2(foF2), hmF2, uth, dip },
    sigma: {
      tec: values.tecSigma,
      foF2: values.foF2Sigma,
      hmF2: values.hmF2Sigma,
      uth: values.uthSigma,
      bottomsideTec: values.bottomsideTecSigma,
    },
  };
}
