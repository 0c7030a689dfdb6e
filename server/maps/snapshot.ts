import { LRUCache } from 'lru-cache';
import type { Interpolation, Station } from '../../shared/api.js';
import { ParameterError } from '../../shared/errors.js';
import { contains, COVERED_AREA } from '../../shared/raster/grid.js';
import { DAY, startOfDay } from '../../shared/time.js';
import { solarFluxAt } from './solar-flux.js';
import type { Archive } from '../store/archive.js';
import { Analysis } from './analysis.js';
import { Background } from './background.js';
import { DailyExcess } from './daily-excess.js';
import { type Reading, readingsAt } from './readings.js';

export interface AnalysisRequest {
  time: number;
  interpolation?: Interpolation;
  f107?: number;
  /** Upper-case codes: use only these; leave these out. */
  stations?: readonly string[];
  exclude?: readonly string[];
}

export interface Moment {
  analysis: Analysis;
  /** Of all stations, chosen or not. */
  readings: Map<string, Reading>;
}

export function isChosen(code: string, { stations, exclude }: AnalysisRequest): boolean {
  return (!stations || stations.includes(code)) && !exclude?.includes(code);
}

export function keyOf({
  time,
  interpolation = 'residual',
  f107,
  stations,
  exclude,
}: AnalysisRequest): string {
  return JSON.stringify([time, interpolation, f107, stations, exclude]);
}

/** An archive at one revision, with what has been worked out from it. */
export class Snapshot {
  readonly stations: Map<string, Station>;
  // Enough for a day at 15 minutes and some more.
  private readonly moments = new LRUCache<string, Moment>({ max: 110 });
  private readonly days = new LRUCache<string, DailyExcess>({ max: 8 });

  constructor(
    readonly archive: Archive,
    readonly revision: string,
  ) {
    this.stations = new Map(archive.stations().map((station) => [station.code, station]));
  }

  moment(request: AnalysisRequest): Moment {
    const { time, f107, stations, exclude } = request;
    const key = keyOf(request);
    let moment = this.moments.get(key);
    if (!moment) {
      this.requireKnown('stations', stations);
      this.requireKnown('exclude', exclude);
      const background = new Background(this.archive, time, f107);
      const readings = readingsAt(this.archive, this.stations, time);
      moment = { analysis: this.analyse(request, background, readings), readings };
      this.moments.set(key, moment);
    }
    return moment;
  }

  analyse(request: AnalysisRequest, background: Background, readings: Map<string, Reading>): Analysis {
    const { time, f107, interpolation = 'residual' } = request;
    const chosen = [...readings.values()].filter(
      ({ station }) => isChosen(station.code, request) && contains(COVERED_AREA, station),
    );
    return new Analysis(background, chosen, this.dailyExcess(time, f107), interpolation);
  }

  private dailyExcess(time: number, f107: number | undefined): DailyExcess {
    const day = startOfDay(time);
    const key = `${day} ${f107}`;
    let excess = this.days.get(key);
    if (!excess) {
      const flux = solarFluxAt(day + DAY / 2, { archive: this.archive, given: f107 });
      excess = new DailyExcess(this.archive, this.stations, day, flux.value);
      this.days.set(key, excess);
    }
    return excess;
  }

  private requireKnown(parameter: string, codes: readonly string[] = []): void {
    const unknown = codes.filter((code) => !this.stations.has(code));
    if (unknown.length > 0)
      throw new ParameterError(`${parameter}: no station has the code ${unknown.join(', ')}`);
  }
}
