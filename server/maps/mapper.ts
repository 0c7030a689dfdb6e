import { LRUCache } from 'lru-cache';
import type {
  Comparison,
  DayReply,
  FieldsReply,
  GridReply,
  KpReply,
  ProfileReply,
  RangeReply,
  Sources,
  StationDayReply,
  StationsReply,
  TimesReply,
} from '../../shared/api.js';
import { ParameterError } from '../../shared/errors.js';
import type { Evidence } from '../../shared/fields/estimator.js';
import {
  analyseNodes,
  fewNodesAround,
  NODE_STEP,
  type Nodes,
  nodesFor,
} from '../../shared/fields/field-lattice.js';
import { Tally } from '../../shared/fields/tally.js';
import { type Bbox, type Position, requireValueLimit } from '../../shared/raster/grid.js';
import type { FieldValues } from '../../shared/raster/lattice.js';
import { type LayerName, LAYERS } from '../../shared/raster/layers.js';
import { inputsFromFields } from '../../shared/raster/profile-inputs.js';
import { DEFAULT_PROFILE } from '../../shared/reconstruction/profiles/index.js';
import { reconstruct } from '../../shared/reconstruction/reconstruct.js';
import { DAY, startOfDay } from '../../shared/time.js';
import { requestGeometry } from '../settings.js';
import type { Archive } from '../store/archive.js';
import { gridReply } from './grid-reply.js';
import { type Activity, activityAt, kpOfDay } from './kp.js';
import { type HeldOut, leaveOneOut } from './leave-one-out.js';
import type { GridProduct } from './product.js';
import { rangeOf, type RangeRequest } from './range.js';
import { climatologyProfile, soundingAt } from './references.js';
import { placeOf, plainLattice, type Region, regionOf, requestBox } from './region.js';
import { SIMULATED_START } from './simulated-day.js';
import { type AnalysisRequest, keyOf, Snapshot } from './snapshot.js';
import { stationDay } from './station-day.js';
import { type StationsRequest, stationStates } from './station-states.js';
import { boxAt, supportOf } from './support.js';
import { timesOf } from './times.js';

/** What `fields` sends at most: the globe at 2.5°. */
const MOST_NODES = 12_000;

export interface AreaRequest extends AnalysisRequest {
  bbox?: Bbox;
  step?: number;
  compare?: Comparison;
}

export interface GridRequest extends AreaRequest {
  layer: LayerName;
  altitude?: number;
  altitudes?: number[];
}

export interface ProfileRequest extends AnalysisRequest, Position {
  altitudes?: number[];
}

export interface PointFields {
  fields: FieldValues;
  sources: Sources;
  evidence: Evidence;
}

function altitudesOf({ layer, altitude, altitudes }: GridRequest): number[] {
  if (!LAYERS[layer].byAltitude) return [];
  if (altitudes && altitude !== undefined)
    throw new ParameterError('altitude: give it or altitudes, not both');
  if (altitudes?.length) return altitudes;
  if (altitude !== undefined) return [altitude];
  throw new ParameterError(`altitudes: the layer ${layer} needs an altitude in km`);
}

function copyOf(evidence: Evidence): Evidence {
  const { foF2, hmF2, bottomsideTec, topsideTec, uth } = evidence.climatology;
  return { ...evidence, climatology: { foF2, hmF2, bottomsideTec, topsideTec, uth } };
}

/** Answers every question about an archive. What it caches is bounded, and dropped when the archive changes. */
export class Mapper {
  private readonly snapshots = new WeakMap<Archive, Snapshot>();
  private readonly regions = new LRUCache<string, Region>({
    maxSize: 100_000,
    sizeCalculation: ({ lattice }) => lattice.columns * lattice.rows,
  });

  constructor(private readonly archive: Archive) {}

  times(): TimesReply {
    return timesOf(this.archive);
  }

  kp({ time }: { time: number }): KpReply {
    return kpOfDay(this.archiveAt(time), time);
  }

  activityAt(time: number): Activity {
    return activityAt(this.archiveAt(time), time);
  }

  stations(request: Partial<StationsRequest>): StationsReply {
    const time = request.time ?? (Date.parse(this.times().latest ?? '') || Date.now());
    return stationStates(this.snapshot(time), { ...request, time });
  }

  stationDay(code: string, request: AnalysisRequest): StationDayReply {
    return stationDay(this.snapshot(request.time), code, request);
  }

  /** `step` is that of the cells that the caller will draw. */
  fields(request: AreaRequest): FieldsReply {
    const bbox = requestBox(request);
    const nodes = fewNodesAround(bbox, request.step ?? NODE_STEP, MOST_NODES);
    const { lattice, baseline, provenance } = this.region(request, bbox, nodes);
    return {
      ...provenance,
      lattice: plainLattice(lattice),
      ...(baseline && { baseline: plainLattice(baseline) }),
    };
  }

  range(request: RangeRequest): RangeReply {
    return rangeOf(this.snapshot(request.time), request);
  }

  /** All that is needed to compute and label a grid, in any format. */
  product(request: GridRequest): GridProduct {
    const {
      layer,
      profile = DEFAULT_PROFILE,
      interpolation = 'residual',
      stations,
      exclude,
      compare,
    } = request;
    const geometry = requestGeometry(request);
    const altitudes = altitudesOf(request);
    requireValueLimit(geometry, altitudes.length);
    const selection = [
      stations && `only ${stations.join(',') || 'none'}`,
      exclude?.length && `without ${exclude.join(',')}`,
    ];
    const region = this.region(request, geometry.bbox, nodesFor(geometry));
    if (compare && layer === 'measured') {
      const warning = 'With no measurements this layer is 0, so it has no value in per cent of that.';
      region.provenance = { ...region.provenance, warnings: [...region.provenance.warnings, warning] };
    }
    return {
      ...region,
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
    const snapshot = this.snapshot(time);
    const { analysis } = snapshot.moment(request);
    const { fields, provenance } = placeOf(snapshot, request);
    const { inputs, sigma } = inputsFromFields(fields);
    const solved = reconstruct(inputs, { profile: request.profile, altitudes: request.altitudes, sigma });
    return {
      ...solved,
      ...provenance,
      warnings: [...provenance.warnings, ...solved.warnings],
      lat,
      lon,
      climatology: climatologyProfile({ time, lat, lon, f107: analysis.background.f107 }, solved.altitudes),
      sounding: soundingAt(snapshot.archive, analysis, request, solved.altitudes),
    };
  }

  /**
   * The fields at one of many scattered times and places. It evaluates the place itself, not a map's nodes around
   * it, and so differs from `profile` by what their interpolation loses.
   */
  point(request: AnalysisRequest & Position): PointFields {
    const snapshot = this.snapshot(request.time);
    const { analysis } = snapshot.moment({ ...request, scattered: true });
    const tally = new Tally();
    const fields = { ...analysis.at(request, tally) };
    const evidence = copyOf(analysis.evidence);
    const { sources } = supportOf(analysis, boxAt(request), tally, snapshot.archive.simulated);
    return { fields, sources, evidence };
  }

  /** What an estimator is given at a `point`. */
  evidence(request: AnalysisRequest & Position): Evidence {
    const { analysis } = this.snapshot(request.time).moment({ ...request, scattered: true });
    return copyOf(analysis.evidenceAt(request));
  }

  day(request: AnalysisRequest & Position & { every: number }): DayReply {
    const snapshot = this.snapshot(request.time);
    const start = startOfDay(request.time);
    const steps: DayReply['steps'] = [];
    for (let time = start; time <= start + DAY; time += request.every) {
      const { fields, provenance } = placeOf(snapshot, { ...request, time });
      const { sources, kp } = provenance;
      steps.push({ time: provenance.time, inputs: inputsFromFields(fields).inputs, sources, kp });
    }
    return { lat: request.lat, lon: request.lon, steps };
  }

  leaveOneOut(request: AnalysisRequest): HeldOut[] {
    return leaveOneOut(this.snapshot(request.time), request);
  }

  /** An answer comes wholly from the store or wholly from the simulated day. */
  private archiveAt(time: number): Archive {
    return (startOfDay(time) === SIMULATED_START && this.archive.standIn?.()) || this.archive;
  }

  private snapshot(time: number): Snapshot {
    const archive = this.archiveAt(time);
    const revision = archive.revision();
    let snapshot = this.snapshots.get(archive);
    if (snapshot?.revision !== revision) {
      this.snapshots.set(archive, (snapshot = new Snapshot(archive, revision)));
      this.regions.clear();
    }
    return snapshot;
  }

  private region(request: AreaRequest, bbox: Bbox, nodes: Nodes): Region & { baseline?: Region['lattice'] } {
    const snapshot = this.snapshot(request.time);
    const key = JSON.stringify([snapshot.revision, keyOf(request), request.profile === 'best', bbox, nodes]);
    let region = this.regions.get(key);
    if (!region) this.regions.set(key, (region = regionOf(snapshot, request, bbox, nodes)));
    return {
      ...region,
      ...(request.compare && { baseline: analyseNodes(snapshot.baseline(request), nodes) }),
    };
  }
}
