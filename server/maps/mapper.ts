import { LRUCache } from 'lru-cache';
import {
  type DayReply,
  type FieldsReply,
  type GridReply,
  type ProfileReply,
  SOURCE_KINDS,
  type StationDayReply,
  type StationsReply,
  type TimesReply,
} from '../../shared/api.js';
import { ParameterError } from '../../shared/errors.js';
import { type Bbox, gridGeometry, type Position, requireValueLimit } from '../../shared/raster/grid.js';
import { FIELD_NAMES, type FieldName } from '../../shared/raster/lattice.js';
import { type LayerName, LAYERS } from '../../shared/raster/layers.js';
import { DEFAULT_PROFILE } from '../../shared/reconstruction/profiles/index.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import { reconstruct } from '../../shared/reconstruction/reconstruct.js';
import { inputsFromFields } from '../../shared/raster/profile-inputs.js';
import { DAY, formatTime, startOfDay } from '../../shared/time.js';
import type { GridProduct } from './product.js';
import { defaultGrid } from '../settings.js';
import type { Archive } from '../store/archive.js';
import { gridReply } from './grid-reply.js';
import { type HeldOut, leaveOneOut } from './leave-one-out.js';
import { climatologyProfile, soundingAt } from './references.js';
import { analysePlace, analyseRegion, type Region } from './region.js';
import { sevenDigits } from './seven-digits.js';
import { type AnalysisRequest, keyOf, Snapshot } from './snapshot.js';
import { stationDay } from './station-day.js';
import { stationStates } from './station-states.js';

export interface GridRequest extends AnalysisRequest {
  layer: LayerName;
  altitude?: number;
  altitudes?: number[];
  bbox?: Bbox;
  step?: number;
  profile?: ProfileName;
}

export interface ProfileRequest extends AnalysisRequest, Position {
  altitudes?: number[];
  profile?: ProfileName;
}

function altitudesOf({ layer, altitude, altitudes }: GridRequest): number[] {
  if (!LAYERS[layer].byAltitude) return [];
  if (altitudes && altitude !== undefined)
    throw new ParameterError('altitude: give it or altitudes, not both');
  if (altitudes?.length) return altitudes;
  if (altitude !== undefined) return [altitude];
  throw new ParameterError(`altitudes: the layer ${layer} needs an altitude in km`);
}

/** Answers every question about an archive. What it caches is bounded, and dropped when the archive changes. */
export class Mapper {
  private current?: Snapshot;
  private readonly regions = new LRUCache<string, Region>({
    maxSize: 100_000,
    sizeCalculation: ({ lattice }) => lattice.columns * lattice.rows,
  });

  constructor(private readonly archive: Archive) {}

  times(): TimesReply {
    const revision = this.archive.revision();
    const coverage = this.archive.coverage();
    const periods = {} as TimesReply['periods'];
    let latest = -Infinity;
    for (const kind of SOURCE_KINDS) {
      periods[kind] = coverage[kind].map(({ from, to }) => ({ from: formatTime(from), to: formatTime(to) }));
      latest = Math.max(latest, coverage[kind].at(-1)?.to ?? -Infinity);
    }
    return {
      simulated: this.archive.simulated,
      simulatedDay: this.archive.simulated ? '2005-04-04' : null,
      forecast: [],
      revision,
      periods,
      latest: latest > -Infinity ? formatTime(latest) : null,
    };
  }

  stations(request: Partial<AnalysisRequest>): StationsReply {
    const time = request.time ?? (Date.parse(this.times().latest ?? '') || Date.now());
    return stationStates(this.snapshot(), { ...request, time });
  }

  stationDay(code: string, request: AnalysisRequest): StationDayReply {
    return stationDay(this.snapshot(), code, request);
  }

  fields(request: AnalysisRequest & { bbox?: Bbox }): FieldsReply {
    const { bbox, step } = defaultGrid();
    const { lattice, provenance } = this.region(request, gridGeometry(request.bbox ?? bbox, step).bbox);
    const planes = {} as Record<FieldName, number[]>;
    for (const name of FIELD_NAMES) planes[name] = Array.from(lattice.planes[name], sevenDigits);
    return { ...provenance, lattice: { ...lattice, planes } };
  }

  /** All that is needed to compute and label a grid, in any format. */
  product(request: GridRequest): GridProduct {
    const { layer, profile = DEFAULT_PROFILE, interpolation = 'residual', stations, exclude } = request;
    const fallback = defaultGrid();
    const geometry = gridGeometry(request.bbox ?? fallback.bbox, request.step ?? fallback.step);
    const altitudes = altitudesOf(request);
    requireValueLimit(geometry, altitudes.length);
    const selection = [
      stations && `only ${stations.join(',') || 'none'}`,
      exclude?.length && `without ${exclude.join(',')}`,
    ];
    return {
      ...this.region(request, geometry.bbox),
      geometry,
      layer,
      altitudes,
      profile,
      interpolation,
      selection: selection.filter(Boolean).join('; '),
    };
  }

  grid(request: Omit<GridRequest, 'altitudes'>): GridReply {
    if (LAYERS[request.layer].byAltitude && request.altitude === undefined) {
      throw new ParameterError(`altitude: the layer ${request.layer} needs one, in km`);
    }
    return gridReply(this.product(request));
  }

  profile(request: ProfileRequest): ProfileReply {
    const { time, lat, lon } = request;
    const { analysis } = this.snapshot().moment(request);
    const { fields, provenance } = analysePlace(analysis, request, this.archive.simulated);
    const { inputs, sigma } = inputsFromFields(fields);
    const solved = reconstruct(inputs, { profile: request.profile, altitudes: request.altitudes, sigma });
    return {
      ...solved,
      ...provenance,
      warnings: [...provenance.warnings, ...solved.warnings],
      lat,
      lon,
      climatology: climatologyProfile(
        { time, lat, lon, f107: analysis.background.flux.value },
        solved.altitudes,
      ),
      sounding: soundingAt(this.archive, analysis, request, solved.altitudes),
    };
  }

  day(request: AnalysisRequest & Position & { every: number }): DayReply {
    const snapshot = this.snapshot();
    const start = startOfDay(request.time);
    const steps: DayReply['steps'] = [];
    for (let time = start; time <= start + DAY; time += request.every) {
      const { analysis } = snapshot.moment({ ...request, time });
      const { fields, provenance } = analysePlace(analysis, request, this.archive.simulated);
      steps.push({
        time: provenance.time,
        inputs: inputsFromFields(fields).inputs,
        sources: provenance.sources,
        kp: provenance.kp,
      });
    }
    return { lat: request.lat, lon: request.lon, steps };
  }

  leaveOneOut(request: AnalysisRequest): HeldOut[] {
    return leaveOneOut(this.snapshot(), request);
  }

  private snapshot(): Snapshot {
    const revision = this.archive.revision();
    if (this.current?.revision !== revision) {
      this.current = new Snapshot(this.archive, revision);
      this.regions.clear();
    }
    return this.current;
  }

  private region(request: AnalysisRequest, bbox: Bbox): Region {
    const snapshot = this.snapshot();
    const key = `${keyOf(request)} ${bbox.join()}`;
    let region = this.regions.get(key);
    if (!region) {
      region = analyseRegion(snapshot.moment(request).analysis, bbox, this.archive.simulated);
      this.regions.set(key, region);
    }
    return region;
  }
}
