import { LRUCache } from 'lru-cache';
import type { Interpolation, Station } from '../../shared/api.js';
import { ParameterError } from '../../shared/errors.js';
import { Analysis } from '../../shared/fields/analysis.js';
import { Background } from '../../shared/fields/background.js';
import { estimatorFor, estimatorName } from '../../shared/fields/estimators.js';
import type { TecDay } from '../../shared/fields/excess.js';
import { exactModelField, latticeModelField, type ModelField } from '../../shared/fields/model-field.js';
import { LONGEST_CARRY } from '../../shared/fields/tec-maps/map-readers.js';
import { MapStack } from '../../shared/fields/tec-maps/map-stack.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import { stationCode } from '../../shared/station-code.js';
import { DAY, startOfDay } from '../../shared/time.js';
import type { Archive } from '../store/archive.js';
import { loadClimatology } from './climatology.js';
import { type Reading, readingsAt } from './readings.js';
import { type SolarFlux, solarFluxAt } from './solar-flux.js';
import { ArchivedTecDay } from './tec-day.js';

export interface AnalysisRequest {
  time: number;
  interpolation?: Interpolation;
  f107?: number;
  /** Use only these; leave these out. */
  stations?: readonly string[];
  exclude?: readonly string[];
  /** It decides the estimator. */
  profile?: ProfileName;
}

/** `scattered`: few places will be asked for, far apart, so the climatology is evaluated at each. */
export type MomentRequest = AnalysisRequest & { scattered?: boolean };

export interface Moment {
  analysis: Analysis;
  /** Of all stations, chosen or not. */
  readings: Map<string, Reading>;
  flux: SolarFlux;
}

export function isNamed(code: string, codes: readonly string[] | undefined): boolean {
  return codes?.some((each) => stationCode(each) === code) ?? false;
}

export function isChosen(code: string, { stations, exclude }: AnalysisRequest): boolean {
  return (!stations || isNamed(code, stations)) && !isNamed(code, exclude);
}

export function keyOf(request: MomentRequest): string {
  const { time, interpolation = 'residual', f107, stations, exclude, profile, scattered = false } = request;
  return JSON.stringify([time, interpolation, f107, stations, exclude, estimatorName(profile), scattered]);
}

function cached<Value extends object>(cache: LRUCache<string, Value>, key: string, make: () => Value): Value {
  let value = cache.get(key);
  if (!value) cache.set(key, (value = make()));
  return value;
}

/** An archive at one revision, with what has been worked out from it. */
export class Snapshot {
  readonly stations: Map<string, Station>;
  // Enough for a day of a national network at 15 minutes, or for a few times of 2,000 stations.
  private readonly moments = new LRUCache<string, Moment>({
    maxSize: 30_000,
    sizeCalculation: ({ readings }) => Math.min(30_000, Math.max(270, 4 * readings.size)),
  });
  private readonly models = new LRUCache<string, ModelField>({ max: 8 });
  private readonly days = new LRUCache<string, TecDay>({ max: 16 });
  private readonly fluxes = new LRUCache<string, SolarFlux>({ max: 64 });

  constructor(
    readonly archive: Archive,
    readonly revision: string,
  ) {
    this.stations = new Map(archive.stations().map((station) => [station.code, station]));
  }

  moment(request: MomentRequest): Moment {
    const make = (): Moment => {
      this.requireKnown('stations', request.stations);
      this.requireKnown('exclude', request.exclude);
      const readings = readingsAt(this.archive, this.stations, request.time);
      const analysis = this.analyse(request, this.background(request), readings);
      return { analysis, readings, flux: this.flux(request) };
    };
    return cached(this.moments, keyOf(request), make);
  }

  /** The same time with no measurements. */
  baseline(request: MomentRequest): Analysis {
    const { time } = request;
    const background = new Background(
      time,
      this.flux(request).value,
      this.model(request),
      new MapStack(time, []),
    );
    return this.analyse(request, background, new Map());
  }

  background(request: MomentRequest): Background {
    const { archive } = this;
    const { time } = request;
    const flux = this.flux(request).value;
    const maps = new MapStack(time, archive.tecMapsAt(time), {
      pairs: () => archive.latestTecMapsBefore?.(time, time - LONGEST_CARRY) ?? [],
      modelAt: (then) => this.model({ ...request, time: then }),
    });
    return new Background(time, flux, this.model(request), maps);
  }

  analyse(request: AnalysisRequest, background: Background, readings: Map<string, Reading>): Analysis {
    const { f107, profile, interpolation = 'residual' } = request;
    const chosen = [...readings.values()].filter(({ station }) => isChosen(station.code, request));
    const tecDay = (day: number): TecDay =>
      cached(
        this.days,
        `${day} ${f107}`,
        () => new ArchivedTecDay(this.archive, this.stations, day, this.flux({ time: day, f107 }).value),
      );
    return new Analysis(background, chosen, { estimator: estimatorFor(profile), interpolation, tecDay });
  }

  private flux({ time, f107 }: AnalysisRequest): SolarFlux {
    const day = startOfDay(time);
    return cached(this.fluxes, `${day} ${f107}`, () =>
      solarFluxAt(day + DAY / 2, { archive: this.archive, given: f107 }),
    );
  }

  private model(request: MomentRequest): ModelField {
    const { time, scattered } = request;
    const flux = this.flux(request).value;
    if (scattered) return exactModelField(loadClimatology(), time, flux);
    return cached(this.models, `${time} ${flux}`, () => latticeModelField(loadClimatology(), time, flux));
  }

  private requireKnown(parameter: string, codes: readonly string[] = []): void {
    const unknown = codes.filter((code) => !this.stations.has(stationCode(code)));
    if (unknown.length > 0)
      throw new ParameterError(`${parameter}: no station has the code ${unknown.join(', ')}`);
  }
}
