import { median } from 'd3-array';
import { PROFILE_NAMES } from '../../shared/reconstruction/profiles/shape.js';
import { reconstruct } from '../../shared/reconstruction/reconstruct.js';
import type { Mapper } from '../maps/mapper.js';
import type { MeasuredProfile } from '../read/densities/measured.js';
import { ComparisonBuilder, type Prediction } from './comparison.js';
import { fittedWarnings } from './fitted-days.js';
import type { PeakScores, ProfileValidation } from './results.js';
import { score } from './scores.js';
import { shapeInputs } from './shape-inputs.js';
import { solvedValues, unsolvedWarnings } from './solved-values.js';
import { isScoredAtOwnAltitudes, topsideOf } from './topside.js';
import { wholeChain } from './whole-chain.js';

const LOWEST_SAMPLE_WARNING = 'The lowest sample is the densest, and was taken as the peak.';

type Peak = { nmF2: number; hmF2: number };

function shapesOf(
  measured: MeasuredProfile,
  asked?: readonly number[],
): Prediction & { modelledShare?: number } {
  const topside = topsideOf(measured, asked);
  const { targets, startsAtPeak } = topside;
  const { inputs, restsOn, modelledShare } = shapeInputs(measured, topside);
  const altitudes = targets.map(({ altitude }) => altitude);
  const solved = PROFILE_NAMES.map((profile) => reconstruct(inputs, { profile, altitudes }));
  return {
    targets,
    scattered: !measured.atSetHeights && isScoredAtOwnAltitudes(measured, asked),
    dip: inputs.dip,
    restsOn,
    modelledShare,
    // No errors are stated for a measured peak and content, so there is no sigma to test.
    models: solved.map((each) => ({ ...solvedValues(each), neSigma: undefined })),
    warnings: [
      ...unsolvedWarnings(solved),
      ...fittedWarnings(measured.time),
      ...(startsAtPeak ? [LOWEST_SAMPLE_WARNING] : []),
    ],
  };
}

function peakScores(pairs: [model: Peak, measured: Peak][]): PeakScores | null {
  if (pairs.length === 0) return null;
  return {
    foF2: score(pairs.map(([model, measured]) => Math.sqrt(model.nmF2 / measured.nmF2) - 1)),
    hmF2: score(pairs.map(([model, measured]) => model.hmF2 / measured.hmF2 - 1)),
  };
}

/** Scores every profile twice over, from the store and from the measured peak, and keeps the questions apart. */
export async function validateProfiles(
  profiles: AsyncIterable<MeasuredProfile> | Iterable<MeasuredProfile>,
  mapper: Mapper,
  altitudes?: readonly number[],
  onProgress?: (done: number) => void,
): Promise<ProfileValidation> {
  const shape = new ComparisonBuilder('shape');
  const [map, bottomside] = [new ComparisonBuilder('map'), new ComparisonBuilder('map')];
  const modelledShares: (number | undefined)[] = [];
  const [paperPeaks, bestPeaks]: [Peak, Peak][][] = [[], []];
  let [count, inSitu] = [0, 0];

  for await (const measured of profiles) {
    onProgress?.(count);
    count++;
    if (measured.inSitu) inSitu++;
    else {
      shape.add(measured, () => {
        const prediction = shapesOf(measured, altitudes);
        modelledShares.push(prediction.modelledShare);
        return prediction;
      });
    }
    map.add(measured, () => {
      const { above, under, peaks } = wholeChain(measured, mapper, altitudes);
      if (under) bottomside.add(measured, () => under);
      if (peaks) {
        const { nmF2, hmF2 } = peaks.measured;
        paperPeaks.push([peaks.paper, { nmF2, hmF2 }]);
        bestPeaks.push([peaks.best, { nmF2, hmF2 }]);
      }
      return above;
    });
  }

  const share = median(modelledShares);
  return {
    profiles: count,
    inSitu,
    shape: { ...shape.result(), modelledContent: share === undefined ? null : Math.round(100 * share) },
    map: { ...map.result(), peak: peakScores(paperPeaks), bestPeak: peakScores(bestPeaks) },
    bottomside: bottomside.result(),
  };
}
