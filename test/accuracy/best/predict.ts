import { BestEstimator } from '../../../shared/fields/best/estimator.js';
import type { BestWeights } from '../../../shared/fields/best/weights.js';
import { NOISE } from '../../../shared/fields/errors-assumed.js';
import type { Corrected, Guess } from '../../../shared/fields/estimator.js';
import type { FieldValues } from '../../../shared/raster/lattice.js';
import { inputsFromFields } from '../../../shared/raster/profile-inputs.js';
import { BestColumn } from '../../../shared/reconstruction/best/column.js';
import { foF2FromNmF2 } from '../../../shared/reconstruction/peak.js';
import type { Place } from './places.js';

const EXACT = { tec: 0, foF2: 0, hmF2: 0, uth: 0, bottomsideTec: 0 };
const SOUNDED = ['foF2', 'hmF2', 'bottomsideTec', 'uth'] as const;

function hear(
  out: Corrected['foF2'],
  guess: number,
  spread: number,
  measured: number | undefined,
  noise: number,
): void {
  out.factor = measured ? measured / guess : 1;
  out.spread = measured ? noise : spread;
}

/** What `best` says of each observation in turn, by the product's own code. */
export function predict(
  places: readonly Place[],
  weights: BestWeights,
  wanted: 'value' | 'sigma',
): Float64Array {
  const [estimator, column] = [new BestEstimator(weights), new BestColumn(weights)];
  const [guess, fields] = [{ spread: {} } as Guess, {} as FieldValues];
  const heard = Object.fromEntries(SOUNDED.map((name) => [name, { factor: 1, spread: NaN }])) as Corrected;
  const answers: number[] = [];
  for (const { evidence, given, peak, observations } of places) {
    if (evidence) {
      estimator.guess(evidence, guess);
      hear(heard.foF2, guess.foF2, guess.spread.foF2, peak && foF2FromNmF2(peak.nmF2), NOISE.foF2);
      hear(heard.hmF2, guess.hmF2, guess.spread.hmF2, peak?.hmF2, NOISE.hmF2);
      heard.bottomsideTec.spread = guess.spread.bottomsideTec;
      heard.uth.spread = guess.spread.uth;
      estimator.finish(evidence, guess, heard, fields);
      fields.dip = evidence.dip;
    }
    const { inputs, sigma } = given ? { inputs: given, sigma: EXACT } : inputsFromFields(fields);
    column.solve(
      inputs.nmF2,
      inputs.hmF2,
      inputs.topsideTec,
      given ? NaN : fields.bottomsideTec,
      inputs.uth,
      inputs.dip,
    );
    if (wanted === 'sigma') column.propagate(sigma);
    for (const { of } of observations) {
      if (wanted === 'value') answers.push(typeof of === 'number' ? column.ne(of) : inputs[of]);
      else if (typeof of === 'number') answers.push(column.neSigma(of));
      else answers.push(of === 'nmF2' ? (2 * inputs.nmF2 * sigma.foF2) / fields.foF2 : sigma[of]);
    }
  }
  return Float64Array.from(answers);
}
