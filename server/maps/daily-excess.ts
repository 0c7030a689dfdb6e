import type { Station } from '../../shared/api.js';
import { contains, COVERED_AREA, type Position } from '../../shared/raster/grid.js';
import { median } from '../../shared/median.js';
import { HOUR, MINUTE } from '../../shared/time.js';
import { loadClimatology } from './climatology.js';
import type { Observation } from '../read/format.js';
import type { Archive } from '../store/archive.js';
import { lazyLattice } from '../../shared/fields/lazy-lattice.js';
import { chooseMaps, sampleMaps } from './tec-maps.js';

/** The day is sampled in the middle of each two hours. */
const SAMPLE_HOURS = [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23];
/** Dense data have a record this near each sample time, which spares reading the whole day. */
const NEAR = 2.5 * MINUTE;
const MAP_STEP = 10; // degrees

export interface Excess {
  /** TECU. */
  median: number;
  /** How much of the day it rests on. */
  hours: number;
}

/**
 * One UT day's median of measured less climatological TEC. That part comes from the plasmasphere and
 * the calibration, and says nothing of the peak.
 */
export class DailyExcess {
  private stationSamples?: { station: string; hour: number; excess: number }[];
  private mapSamples?: { at: (position: Position) => number[]; hours: number };

  constructor(
    private readonly archive: Archive,
    private readonly stations: Map<string, Station>,
    private readonly day: number,
    private readonly f107: number,
  ) {}

  ofStations(codes: Set<string>): Excess | undefined {
    this.stationSamples ??= SAMPLE_HOURS.flatMap((hour) =>
      this.recordsAround(this.day + hour * HOUR).map(({ station, time, tec }) => ({
        station,
        hour,
        excess: tec! - this.modelTec(time, this.stations.get(station)!),
      })),
    );
    const samples = this.stationSamples.filter((sample) => codes.has(sample.station));
    if (samples.length === 0) return undefined;
    return {
      median: median(samples.map((sample) => sample.excess)),
      hours: 2 * new Set(samples.map((sample) => sample.hour)).size,
    };
  }

  ofMaps(position: Position): Excess | undefined {
    this.mapSamples ??= this.sampleDayOfMaps();
    const [excess] = this.mapSamples.at(position);
    return Number.isNaN(excess) ? undefined : { median: excess, hours: this.mapSamples.hours };
  }

  private sampleDayOfMaps(): NonNullable<DailyExcess['mapSamples']> {
    const samples = SAMPLE_HOURS.flatMap((hour) => {
      const time = this.day + hour * HOUR;
      const maps = chooseMaps(this.archive, time);
      return maps ? [{ time, maps }] : [];
    });
    const at = lazyLattice(MAP_STEP, (node) => {
      const excesses = samples.map(
        ({ time, maps }) => sampleMaps(maps, 'tec', time, node) - this.modelTec(time, node),
      );
      return [median(excesses.filter(Number.isFinite))];
    });
    return { at, hours: 2 * samples.length };
  }

  /** One TEC record for each station of the covered area. */
  private recordsAround(time: number): Observation[] {
    const records = new Map<string, Observation>();
    for (const reach of [NEAR, HOUR]) {
      for (const record of this.archive.observationsBetween(time - reach, time + reach - 1)) {
        const station = this.stations.get(record.station);
        if (record.tec !== undefined && station && contains(COVERED_AREA, station))
          records.set(station.code, record);
      }
      if (records.size > 0) break;
    }
    return [...records.values()];
  }

  private modelTec(time: number, { lat, lon }: Position): number {
    const model = loadClimatology().at({ time, lat, lon, f107: this.f107 });
    return model.bottomsideTec + model.topsideTec;
  }
}
