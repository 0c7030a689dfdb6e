import { groups, mean, median, quantile, sort } from 'd3-array';
import type { ModelName, ModelScores, Score } from './results.js';

/** What a measured density is grouped by. */
export interface Circumstances {
  campaign: string;
  /** km. */
  altitude: number;
  dip: number;
  /** Hours of mean solar time, where the profile has a time and a place. */
  localTime?: number;
}

/** One model's value against one measured density. */
export interface Miss {
  at: Circumstances;
  /** model / measured - 1; null where the model gave no value. */
  relative: number | null;
  withinSigma?: boolean;
  /** IRI's `relative`, where the file has its value. */
  iri?: number;
}

const SECTOR_HOURS = 3;
const BAND_DEGREES = 15;

const percent = (share: number | undefined): number => Number((100 * share!).toFixed(2));

/** Of at least one relative error. */
export function score(errors: readonly number[]): Score {
  const sizes = errors.map(Math.abs);
  return {
    count: errors.length,
    bias: percent(median(errors)),
    error: percent(median(sizes)),
    error90: percent(quantile(sizes, 0.9)),
  };
}

function scoreOf(misses: Miss[]): Score {
  const within = mean(misses, ({ withinSigma }) => Number(withinSigma));
  const paired = misses.filter(({ iri }) => iri !== undefined);
  const ratio =
    median(paired, (miss) => Math.abs(miss.relative!))! / median(paired, ({ iri }) => Math.abs(iri!))!;
  return {
    ...score(misses.map((miss) => miss.relative!)),
    ...(within !== undefined && { withinSigma: percent(within) }),
    ...(Number.isFinite(ratio) && { overIri: Number(ratio.toFixed(3)) }),
  };
}

export function scoreModel(model: ModelName, label: string, misses: readonly Miss[]): ModelScores {
  const scored = misses.filter((miss) => miss.relative !== null);
  /** A density whose key is NaN is in no group. */
  function by<Key extends string | number, Name>(
    keyOf: (at: Circumstances) => Key,
    nameOf: (key: Key) => Name,
  ): (Name & Score)[] {
    const keyed = groups(scored, ({ at }) => keyOf(at)).filter(([key]) => !Number.isNaN(key));
    return sort(keyed, ([key]) => key).map(([key, some]) => ({ ...nameOf(key), ...scoreOf(some) }));
  }
  return {
    model,
    label,
    unscored: misses.length - scored.length,
    overall: scored.length > 0 ? scoreOf(scored) : null,
    byCampaign: by(
      (at) => at.campaign,
      (campaign) => ({ campaign }),
    ),
    byAltitude: by(
      (at) => at.altitude,
      (altitude) => ({ altitude }),
    ),
    byDip: by(
      ({ dip }) => BAND_DEGREES * Math.floor(Math.min(Math.abs(dip), 89) / BAND_DEGREES),
      (fromDip) => ({ fromDip, toDip: fromDip + BAND_DEGREES }),
    ),
    byLocalTime: by(
      ({ localTime = NaN }) => SECTOR_HOURS * Math.floor(localTime / SECTOR_HOURS),
      (fromHour) => ({ fromHour, toHour: fromHour + SECTOR_HOURS }),
    ),
  };
}
