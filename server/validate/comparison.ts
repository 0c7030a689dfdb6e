import type { Densities } from '../../shared/api.js';
import { HOUR } from '../../shared/time.js';
import {
  type MeasuredProfile,
  OTHER_MODELS,
  type OtherModel,
  type Sample,
  Unusable,
} from '../read/densities/measured.js';
import { type Miss, type ModelName, type ModelScores, scoreModel } from './scores.js';

/** How many profiles something holds for, and the first of them. */
export interface Tally {
  text: string;
  profiles: number;
  first: string;
}

export interface Comparison {
  profiles: number;
  restsOn: Tally[];
  warnings: Tally[];
  skipped: Tally[];
  models: ModelScores[];
}

/** What the models make of one profile, at the altitudes of its targets. */
export interface Prediction {
  restsOn: string;
  warnings: string[];
  models: { model: ModelName; label: string; ne: Densities }[];
}

function count(tallies: Map<string, Tally>, text: string, profile: MeasuredProfile): void {
  const tally = tallies.get(text) ?? { text, profiles: 0, first: profile.name };
  tally.profiles++;
  tallies.set(text, tally);
}

function commonestFirst(tallies: Map<string, Tally>): Tally[] {
  return [...tallies.values()].sort((a, b) => b.profiles - a.profiles);
}

function localTimeOf({ time, lon }: MeasuredProfile): number | undefined {
  return time === undefined || lon === undefined ? undefined : (((time / HOUR + lon / 15) % 24) + 24) % 24;
}

/** Gathers the answers to one question, a profile at a time, so that profiles need not be kept. */
export class ComparisonBuilder {
  private profiles = 0;
  private readonly restsOn = new Map<string, Tally>();
  private readonly warnings = new Map<string, Tally>();
  private readonly skipped = new Map<string, Tally>();
  private readonly models = new Map<ModelName, { label: string; misses: Miss[] }>();

  constructor(private readonly question: 'shape' | 'map') {}

  /** `predict` may throw `Unusable`, and the profile is then counted as skipped. */
  add(profile: MeasuredProfile, predict: () => Prediction & { targets: Sample[] }): void {
    let prediction;
    try {
      prediction = predict();
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      return count(this.skipped, error.message, profile);
    }
    const { restsOn, warnings, targets } = prediction;
    this.profiles++;
    count(this.restsOn, restsOn, profile);
    for (const warning of new Set(warnings)) count(this.warnings, warning, profile);
    const localTime = localTimeOf(profile);
    for (const { model, label, ne } of [...prediction.models, ...this.broughtAlong(targets)]) {
      const entry = this.models.get(model) ?? { label, misses: [] };
      this.models.set(model, entry);
      targets.forEach(({ altitude, ne: measured }, i) => {
        entry.misses.push({ altitude, localTime, relative: ne[i] === null ? null : ne[i] / measured - 1 });
      });
    }
  }

  result(): Comparison {
    return {
      profiles: this.profiles,
      restsOn: commonestFirst(this.restsOn),
      warnings: commonestFirst(this.warnings),
      skipped: commonestFirst(this.skipped),
      models: [...this.models].map(([model, { label, misses }]) => scoreModel(model, label, misses)),
    };
  }

  private broughtAlong(targets: Sample[]): Prediction['models'] {
    return (Object.keys(OTHER_MODELS) as OtherModel[])
      .filter((model) => OTHER_MODELS[model].question === this.question)
      .map((model) => ({
        model,
        label: OTHER_MODELS[model].label,
        ne: targets.map(({ models }) => models?.[model] ?? null),
      }))
      .filter(({ ne }) => ne.some((value) => value !== null));
  }
}
