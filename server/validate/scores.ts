import { groups, median, quantile, sort } from 'd3-array';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import type { OtherModel } from '../read/densities/measured.js';

export type ModelName = ProfileName | OtherModel | 'climatology';

/** Of model / measured - 1, in per cent. */
export interface Score {
  count: number;
  /** The median. */
  bias: number;
  /** The median and the 90th percentile of its size. */
  error: number;
  error90: number;
}

/** One model's value against one measured density. */
export interface Miss {
  altitude: number;
  /** Hours of mean solar time, where the profile has a time and a place. */
  localTime?: number;
  /** model / measured - 1; null where the model gave no value. */
  relative: number | null;
}

export interface ModelScores {
  model: ModelName;
  label: string;
  /** Measured densities for which it gave no value. They are in none of its scores. */
  unscored: number;
  overall: Score | null;
  byAltitude: (Score & { altitude: number })[];
  byLocalTime: (Score & { fromHour: number; toHour: number })[];
}

const SECTOR_HOURS = 3;

/** Of at least one relative error. */
export function score(errors: readonly number[]): Score {
  const sizes = errors.map(Math.abs);
  const percent = (share: number | undefined): number => Number((100 * share!).toFixed(2));
  return {
    count: errors.length,
    bias: percent(median(errors)),
    error: percent(median(sizes)),
    error90: percent(quantile(sizes, 0.9)),
  };
}

export function scoreModel(model: ModelName, label: string, misses: readonly Miss[]): ModelScores {
  const scored = misses.filter((miss) => miss.relative !== null);
  const scoreOf = (some: Miss[]): Score => score(some.map((miss) => miss.relative!));
  const by = (some: Miss[], key: (miss: Miss) => number): [number, Miss[]][] =>
    sort(groups(some, key), (group) => group[0]);
  return {
    model,
    label,
    unscored: misses.length - scored.length,
    overall: scored.length > 0 ? scoreOf(scored) : null,
    byAltitude: by(scored, (miss) => miss.altitude).map(([altitude, some]) => ({
      altitude,
      ...scoreOf(some),
    })),
    byLocalTime: by(
      scored.filter((miss) => miss.localTime !== undefined),
      (miss) => SECTOR_HOURS * Math.floor(miss.localTime! / SECTOR_HOURS),
    ).map(([fromHour, some]) => ({ fromHour, toHour: fromHour + SECTOR_HOURS, ...scoreOf(some) })),
  };
}
