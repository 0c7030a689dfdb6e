// Scores of `best` on what each fit has not seen.
import type { BestWeights } from '../../../shared/fields/best/weights.js';
import { median } from '../../../shared/median.js';
import { formatDate } from '../../../shared/time.js';
import { type Place, SHAPES, SOUNDED, SOUNDINGS, WITH_MAP } from './places.js';
import { predict } from './predict.js';

/** One observation, with what a fit made of it. Each figure is a share of the measurement. */
export interface Outcome {
  place: Place;
  /** km, for a density. */
  altitude: number | undefined;
  error: number;
  iriError: number | undefined;
  withinSigma: boolean;
}

/** What one fit leaves out. */
export type Fold = (place: Place) => boolean;

export interface Trial {
  campaign: string;
  leftOut: string;
  folds: Fold[];
}

/** Campaigns that share an instrument and its days go out together. */
const KIN: Record<string, string> = {
  [WITH_MAP]: 'ISS 2017-01',
  [SHAPES]: 'occultations 2015-01',
  [SOUNDED]: 'occultations 2015-01',
};
const ORBIT_FOLDS = 3;

/** Whole days, and others from 16 UT, that were not looked at while the model's form was chosen. */
const SET_ASIDE = {
  days: ['1997-01-07', '1998-04-30', '2015-01-03', '2017-01-07', '2020-09-11'],
  evenings: ['1998-01-21', '2001-10-16', '2017-01-01'],
};

export function wasSetAside({ time }: Place): boolean {
  const date = formatDate(time);
  return (
    SET_ASIDE.days.includes(date) || (SET_ASIDE.evenings.includes(date) && new Date(time).getUTCHours() >= 16)
  );
}

export function trialsOf(places: readonly Place[]): Trial[] {
  const family = (campaign: string): string => KIN[campaign] ?? campaign;
  const whole = (campaign: string): Trial => ({
    campaign,
    leftOut: 'the campaign',
    folds: [(place) => family(place.campaign) === family(campaign)],
  });
  const by = (campaign: string, leftOut: string, key: (place: Place) => unknown): Trial => ({
    campaign,
    leftOut,
    folds: [...new Set(places.filter((place) => place.campaign === campaign).map(key))].map(
      (value) => (place) => place.campaign === campaign && key(place) === value,
    ),
  });
  const day = ({ time }: Place): string => formatDate(time);
  const alone = new Set(
    places.map((place) => place.campaign).filter((name) => !(name in KIN) && name !== SOUNDINGS),
  );
  return [
    ...[...alone].map(whole),
    by(WITH_MAP, 'every third orbit', ({ series }) => Number(series.slice(-2)) % ORBIT_FOLDS),
    whole(WITH_MAP),
    by(SOUNDINGS, 'a station', ({ series }) => series),
    by(SOUNDINGS, 'a day, and its centre', day),
    whole(SOUNDINGS),
    whole(SOUNDED),
    {
      campaign: SHAPES,
      leftOut: 'a day',
      folds: [...new Set(places.filter((place) => place.campaign === SHAPES).map(day))].map(
        (date) => (place) => day(place) === date,
      ),
    },
  ];
}

/** Only rows that IRI is scored on too, where it is scored at all. Soundings are scored in foF2. */
export function outcomesOf(places: readonly Place[], weights: BestWeights): Outcome[] {
  const [values, sigmas] = [predict(places, weights, 'value'), predict(places, weights, 'sigma')];
  return places
    .flatMap((place) => place.observations.map((observation) => ({ place, ...observation })))
    .map(({ place, of, value, iri }, row) => {
      const power = place.campaign === SOUNDINGS ? 0.5 : 1;
      return {
        place,
        altitude: typeof of === 'number' ? of : undefined,
        error: (values[row] / value) ** power - 1,
        iriError: iri === undefined ? undefined : (iri / value) ** power - 1,
        withinSigma: Math.abs(values[row] - value) <= sigmas[row],
      };
    })
    .filter(({ place, iriError }) => iriError !== undefined || place.campaign === SHAPES);
}

export function runTrial(
  places: readonly Place[],
  { campaign, folds }: Trial,
  fit: (places: Place[]) => BestWeights,
): Outcome[] {
  return folds.flatMap((isLeftOut) =>
    outcomesOf(
      places.filter((place) => place.campaign === campaign && isLeftOut(place)),
      fit(places.filter((place) => !isLeftOut(place))),
    ),
  );
}

export interface Score {
  rows: number;
  /** Medians of |model / measured - 1|. */
  error: number;
  iri: number;
  withinSigma: number;
}

export function scoreOf(outcomes: readonly Outcome[]): Score {
  return {
    rows: outcomes.length,
    error: median(outcomes.map(({ error }) => Math.abs(error))),
    iri: median(outcomes.map(({ iriError = NaN }) => Math.abs(iriError))),
    withinSigma: outcomes.filter(({ withinSigma }) => withinSigma).length / outcomes.length,
  };
}
