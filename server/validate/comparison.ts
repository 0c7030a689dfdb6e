import type { Densities } from '../../shared/api.js';
import { HOUR } from '../../shared/time.js';
import {
  campaignOf,
  type MeasuredProfile,
  OTHER_MODELS,
  type OtherModel,
  type Sample,
  Unusable,
} from '../read/densities/measured.js';
import type { Comparison, ModelName } from './results.js';
import { type Miss, scoreModel } from './scores.js';
import { Tallies } from './tallies.js';

export interface ModelValues {
  model: ModelName;
  label: string;
  ne: Densities;
  neSigma?: Densities;
}

/** What the models make of one profile, at the altitudes of its targets. */
export interface Prediction {
  targets: Sample[];
  /** The targets' altitudes are whatever the instrument gave, rather than a few that were chosen. */
  scattered: boolean;
  dip: number;
  restsOn: string;
  warnings: string[];
  models: ModelValues[];
}

/** km. Scattered altitudes are reported by the nearest multiple. */
const LAYER = 50;

/** The IRI that was given the same as our models. */
const RIVALS = { shape: 'iri', map: 'iriAlone' } as const;

function localTimeOf({ time, lon }: MeasuredProfile): number | undefined {
  return time === undefined || lon === undefined ? undefined : (((time / HOUR + lon / 15) % 24) + 24) % 24;
}

/** Gathers the answers to one question, a profile at a time, so that profiles need not be kept. */
export class ComparisonBuilder {
  private profiles = 0;
  private readonly restsOn = new Tallies();
  private readonly warnings = new Tallies();
  private readonly skipped = new Tallies();
  private readonly models = new Map<ModelName, { label: string; misses: Miss[] }>();

  constructor(private readonly question: keyof typeof RIVALS) {}

  /** `predict` may throw `Unusable`, and the profile is then counted as skipped. */
  add(profile: MeasuredProfile, predict: () => Prediction): void {
    let prediction;
    try {
      prediction = predict();
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      return this.skipped.add([error.message], profile.name);
    }
    const { restsOn, warnings, targets, scattered, dip } = prediction;
    this.profiles++;
    this.restsOn.add([restsOn], profile.name);
    this.warnings.add(warnings, profile.name);
    const shared = { campaign: campaignOf(profile), dip, localTime: localTimeOf(profile) };
    const places = targets.map(({ altitude }) => ({
      ...shared,
      altitude: scattered ? LAYER * Math.round(altitude / LAYER) : altitude,
    }));
    for (const { model, label, ne, neSigma } of [...prediction.models, ...this.broughtAlong(targets)]) {
      const entry = this.models.get(model) ?? { label, misses: [] };
      this.models.set(model, entry);
      targets.forEach(({ ne: measured, models }, i) => {
        const [value, sigma, iri] = [ne[i], neSigma?.[i] ?? null, models?.[RIVALS[this.question]]];
        entry.misses.push({
          at: places[i],
          relative: value === null ? null : value / measured - 1,
          withinSigma: value === null || sigma === null ? undefined : Math.abs(value - measured) <= sigma,
          iri: iri === undefined || model === RIVALS[this.question] ? undefined : iri / measured - 1,
        });
      });
    }
  }

  result(): Comparison {
    return {
      profiles: this.profiles,
      restsOn: this.restsOn.commonestFirst(),
      warnings: this.warnings.commonestFirst(),
      skipped: this.skipped.commonestFirst(),
      models: [...this.models].map(([model, { label, misses }]) => scoreModel(model, label, misses)),
    };
  }

  private broughtAlong(targets: Sample[]): ModelValues[] {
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
