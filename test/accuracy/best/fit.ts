import type { BestWeights } from '../../../shared/fields/best/weights.js';
import { type Belief, descend } from './descend.js';
import { type Observation, type Place, SHAPES, SOUNDED, SOUNDINGS, WITH_MAP } from './places.js';
import { predict } from './predict.js';

type Beliefs = Partial<Record<keyof BestWeights, Belief | Belief[]>>;

const none = (...spreads: number[]): Belief[] => spreads.map((spread) => [0, spread]);

/** What sets the densities. Each correction to the climatology starts at nothing. */
const OF_VALUES: Beliefs = {
  peak: none(0.75, 0.25, 0.25, 0.25, 0.25),
  height: none(0.18, 0.06, 0.06),
  slab: none(0.75, 0.75, 0.25, 0.25, 0.25, 0.25, 0.25, 0.25, 0.25, 0.25),
  offset: [2, 2],
  doubt: [0.5, 0.3],
  slabByTec: [0, 0.05],
  slabByPeak: [0, 0.2],
  heightByTec: [0, 0.05],
  taper: [[-2, 1], ...none(1, 2, 0.5, 0.5, 1)],
  reach: none(0.3, 0.3),
};

/** What sets their sigmas. */
const OF_SIGMAS: Beliefs = {
  peakSpread: [0.35, 0.1],
  peakSpreadBySun: [0, 0.2],
  explained: [0.5, 0.2],
  heightSpread: [0.09, 0.03],
  slabSpread: [0.2, 0.05],
  soundedSlabSpread: [0.2, 0.05],
  topsideError: [0.12, 0.04],
  bottomsideError: [0.2, 0.1],
};

/** What a campaign counts for, however many rows it has: by how much of the globe and the day it sees. */
const WORTH: [start: string, worth: number][] = [
  [SHAPES, 2],
  [WITH_MAP, 1.5],
  [SOUNDINGS, 1.5],
  [SOUNDED, 1],
  ['occultations', 3],
  ['ISS 2017', 1.5],
  ['ISS', 1],
  ['DMSP', 0.7],
  ['', 0.5],
];
const PLACES_PER_CAMPAIGN = 1200;
const STIFFNESS = 0.004;
/** In usual errors. A row that misses by this counts half. */
const OUTLYING = 1.5;
const WITHIN_ONE_SIGMA = 0.683;
/** In ln |error| / sigma: it rounds off the corner of the quantile's loss. */
const CORNER = 0.05;

/** In ln. */
function usualError({ campaign }: Place, { of }: Observation): number {
  if (campaign === SHAPES) return 0.07;
  if (campaign === SOUNDINGS) return 0.18;
  return of === 'hmF2' ? 0.06 : 0.25;
}

function listed(beliefs: Beliefs): Belief[] {
  return Object.values(beliefs).flatMap((each) =>
    Array.isArray(each[0]) ? (each as Belief[]) : [each as Belief],
  );
}

function named(beliefs: Beliefs, parameters: number[]): Partial<BestWeights> {
  const rest = [...parameters];
  return Object.fromEntries(
    Object.entries(beliefs).map(([name, each]) => [
      name,
      Array.isArray(each[0]) ? rest.splice(0, each.length) : rest.shift(),
    ]),
  );
}

/** At most `most` places of each campaign, evenly taken: neighbours on a track tell the same story. */
function thinned(places: readonly Place[], most: number): Place[] {
  return [...new Set(places.map((place) => place.campaign))].flatMap((campaign) => {
    const own = places.filter((place) => place.campaign === campaign);
    const stride = Math.max(1, own.length / most);
    return Array.from({ length: Math.min(own.length, most) }, (_, i) => own[Math.floor(i * stride)]);
  });
}

/** Densities by robust least squares in their logarithms; then sigmas, so that 68% of errors lie within one. */
export function fitBest(all: readonly Place[]): BestWeights {
  const places = thinned(all, PLACES_PER_CAMPAIGN);
  const rows = places.flatMap((place) => place.observations.map((observation) => ({ place, observation })));
  const counts = new Map<string, number>();
  for (const { place } of rows) counts.set(place.campaign, (counts.get(place.campaign) ?? 0) + 1);
  const worth = rows.map(
    ({ place: { campaign } }) =>
      WORTH.find(([start]) => campaign.startsWith(start))![1] / counts.get(campaign)!,
  );
  const usual = rows.map(({ place, observation }) => usualError(place, observation));

  const firstSigmas = named(
    OF_SIGMAS,
    listed(OF_SIGMAS).map(([value]) => value),
  );
  const withValues = (parameters: number[]): BestWeights =>
    ({ ...firstSigmas, ...named(OF_VALUES, parameters) }) as BestWeights;
  const fitted = withValues(
    descend({
      beliefs: listed(OF_VALUES),
      residuals: (parameters) =>
        predict(places, withValues(parameters), 'value').map(
          (value, row) => Math.log(value / rows[row].observation.value) / usual[row],
        ),
      weight: (residual, row) => worth[row] / (1 + (residual / OUTLYING) ** 2),
      stiffness: STIFFNESS,
    }),
  );

  const misses = predict(places, fitted, 'value').map((value, row) =>
    Math.abs(value - rows[row].observation.value),
  );
  const withSigmas = (parameters: number[]): BestWeights => ({ ...fitted, ...named(OF_SIGMAS, parameters) });
  return withSigmas(
    descend({
      beliefs: listed(OF_SIGMAS),
      // A given peak has no error to learn from.
      residuals: (parameters) =>
        predict(places, withSigmas(parameters), 'sigma').map((sigma, row) =>
          sigma * misses[row] > 0 ? Math.log(misses[row] / sigma) : 0,
        ),
      weight: (residual, row) =>
        (worth[row] * (residual > 0 ? WITHIN_ONE_SIGMA : 1 - WITHIN_ONE_SIGMA)) /
        Math.max(CORNER, Math.abs(residual)),
      stiffness: STIFFNESS,
    }),
  );
}
