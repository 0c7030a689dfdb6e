import type { Station } from '../../shared/api.js';
import { type DaySamples, excessLattice, SAMPLE_HOURS, type TecDay } from '../../shared/fields/excess.js';
import type { SphereLattice } from '../../shared/fields/sphere-lattice.js';
import { type MappedTec, MapStack } from '../../shared/fields/tec-maps/map-stack.js';
import type { Position } from '../../shared/raster/grid.js';
import { DAY, HOUR, MINUTE } from '../../shared/time.js';
import type { Observation } from '../read/format.js';
import type { Archive } from '../store/archive.js';
import { loadClimatology } from './climatology.js';
import { nearestInTime } from './readings.js';

/** Dense data have a record this near each sample time, which spares reading the whole day. */
const NEAR = 2.5 * MINUTE;

function hasTec({ tec }: Observation): boolean {
  return tec !== undefined;
}

/**
 * One UT day's TEC above the climatology, read as it is needed. An hour that the day lacks is taken from the day
 * before, so that a day which has only begun, or lies past the last map, has a whole day's samples.
 */
export class ArchivedTecDay implements TecDay {
  readonly ofMaps: SphereLattice = excessLattice((nodes) => this.mapSamples(nodes));
  private readonly times: number[];
  private readonly stacks = new Map<number, MapStack>();
  private readonly nearRecords = new Map<number, Map<string, Observation>>();
  private readonly receivers = new Map<string, DaySamples>();

  constructor(
    private readonly archive: Archive,
    private readonly stations: Map<string, Station>,
    day: number,
    private readonly f107: number,
  ) {
    this.times = SAMPLE_HOURS.map((hour) => day + hour * HOUR);
  }

  ofReceiver(code: string): DaySamples {
    let samples = this.receivers.get(code);
    if (!samples) {
      const { lat, lon } = this.stations.get(code)!;
      samples = this.times.map((time) => {
        const record = this.recordAround(code, time) ?? this.recordAround(code, time - DAY);
        if (!record) return NaN;
        const model = loadClimatology().at({ time: record.time, lat, lon, f107: this.f107 });
        return record.tec! - model.bottomsideTec - model.topsideTec;
      });
      this.receivers.set(code, samples);
    }
    return samples;
  }

  private recordAround(code: string, time: number): Observation | undefined {
    let near = this.nearRecords.get(time);
    if (!near) {
      const records = this.archive.observationsBetween(time - NEAR, time + NEAR).filter(hasTec);
      this.nearRecords.set(time, (near = new Map(records.map((record) => [record.station, record]))));
    }
    return (
      near.get(code) ??
      nearestInTime(this.archive.observationsOf(code, time - HOUR, time + HOUR - 1).filter(hasTec), time)
    );
  }

  private mapSamples(nodes: Position[]): DaySamples[][] {
    const [lats, lons] = [nodes.map(({ lat }) => lat), nodes.map(({ lon }) => lon)];
    const byHour = this.times.map((time) => {
      const model = loadClimatology().atPlaces({ time, f107: this.f107 }, lats, lons);
      return nodes.map((node, i) => {
        const modelTec = model.bottomsideTec[i] + model.topsideTec[i];
        return this.mapExcess(time, node, modelTec) ?? this.mapExcess(time - DAY, node, modelTec) ?? NaN;
      });
    });
    return nodes.map((_, i) => [byHour.map((excesses) => excesses[i])]);
  }

  private mapExcess(time: number, node: Position, modelTec: number): number | undefined {
    let stack = this.stacks.get(time);
    if (!stack) this.stacks.set(time, (stack = new MapStack(time, this.archive.tecMapsAt(time))));
    const found: MappedTec = { tec: NaN, tecSigma: NaN, mapped: 0, measured: 0, layers: 0 };
    stack.at(node, modelTec, found);
    return found.mapped >= 0.5 ? (found.tec - modelTec) / found.mapped : undefined;
  }
}
