import type { Interpolation, Quantity } from '../../shared/api.js';
import type { Position } from '../../shared/raster/grid.js';
import { type Correction, krigeCorrection } from '../../shared/fields/kriging/correction.js';
import { type Point, toPoint } from '../../shared/fields/kriging/sphere.js';
import type { Site } from '../../shared/fields/kriging/system.js';
import type { FieldValues } from '../../shared/raster/lattice.js';
import { bottomsideFromShape, nmF2FromFoF2 } from '../../shared/reconstruction/peak.js';
import type { Background, BackgroundValues } from './background.js';
import type { DailyExcess, Excess } from './daily-excess.js';
import { dipField } from '../../shared/fields/dip-field.js';
import {
  BOTTOMSIDE_SHAPE_NOISE,
  CLIMATOLOGY_SPREAD,
  COVARIANCE,
  NOISE,
  TEC_NOISE_TECU,
} from '../../shared/fields/errors-assumed.js';
import type { Reading } from './readings.js';

/** The most that TEC may scale NmF2 by, either way. At night the day's excess can be all of the TEC. */
const MAX_PEAK_SCALING = 2;
/** Global maps reach zero at night, and no ratio can be taken to that. A share of the climatology. */
const LEAST_TEC_BACKGROUND = 0.25;

export interface StationSite extends Site {
  code: string;
}

/** The fields at one place, with what they rest on there. */
export interface LocalAnalysis {
  fields: FieldValues;
  background: BackgroundValues;
  /** What was taken from TEC before it scaled the peak; undefined where TEC did not scale it. */
  excess: Excess | undefined;
}

interface TecEstimate {
  tec: number;
  tecSigma: number;
  /** The climatology's, scaled by measured TEC. */
  foF2: number;
  excess: Excess | undefined;
}

interface Measurement {
  measured: number | undefined;
  expected: number;
  noise?: number;
}

/** The background at one time, corrected by a set of stations. */
export class Analysis {
  readonly corrections = {} as Record<Quantity, Correction<StationSite>>;
  private readonly stationExcess: Excess | undefined;
  private readonly dipAt: ReturnType<typeof dipField>;

  constructor(
    readonly background: Background,
    readings: readonly Reading[],
    private readonly daily: DailyExcess,
    readonly interpolation: Interpolation,
  ) {
    this.dipAt = dipField(background.time);
    this.krige('tec', readings, ({ values: { tec, tecSigma } }, base) => ({
      measured: tec,
      expected: tecBackground(base),
      noise: Math.hypot(NOISE.tec, (tecSigma ?? TEC_NOISE_TECU) / tec!),
    }));
    const receivers = new Set(this.corrections.tec.used.map((site) => site.code));
    this.stationExcess = receivers.size > 0 ? daily.ofStations(receivers) : undefined;

    const peakFromTec = ({ station }: Reading, base: BackgroundValues): number =>
      this.tecAt(station, toPoint(station), base).foF2;
    const soundings = readings.filter(
      ({ values }) => (values.foF2 ?? values.hmF2 ?? values.bottomsideTec) !== undefined,
    );
    this.krige('foF2', soundings, (reading, base) => ({
      measured: reading.values.foF2,
      expected: peakFromTec(reading, base),
    }));

    // The height and the content are scaled from the same trace as a wild foF2.
    const wild = new Set(this.corrections.foF2.rejected.map((site) => site.code));
    const sound = soundings.filter(({ station }) => !wild.has(station.code));
    this.krige('hmF2', sound, ({ values }, base) => ({ measured: values.hmF2, expected: base.hmF2 }));
    this.krige('bottomsideTec', sound, (reading, base) => {
      const { foF2, hmF2, bottomsideTec, b0, b1 } = reading.values;
      const peak =
        foF2 ?? peakFromTec(reading, base) * this.corrections.foF2.at(toPoint(reading.station), 0).factor;
      const expected = base.bottomsideTec * (peak / base.foF2) ** 2;
      if (bottomsideTec !== undefined || !(hmF2 && b0 && b1)) return { measured: bottomsideTec, expected };
      return {
        measured: bottomsideFromShape(nmF2FromFoF2(peak), hmF2, b0, b1),
        expected,
        noise: BOTTOMSIDE_SHAPE_NOISE,
      };
    });
    this.krige('uth', readings, ({ values }, base) => ({ measured: values.uth, expected: base.uth }));
  }

  at(position: Position): LocalAnalysis {
    const point = toPoint(position);
    const background = this.background.at(position);
    const { tec, tecSigma, foF2: foF2FromTec, excess } = this.tecAt(position, point, background);
    const corrected = (quantity: Quantity, expected: number): [number, number] => {
      const { factor, spread } = this.corrections[quantity].at(point, CLIMATOLOGY_SPREAD[quantity]);
      return [expected * factor, expected * factor * spread];
    };
    const [foF2, foF2Sigma] = corrected('foF2', foF2FromTec);
    const [hmF2, hmF2Sigma] = corrected('hmF2', background.hmF2);
    const [uth, uthSigma] = corrected('uth', background.uth);
    const scaledBottomside = background.bottomsideTec * (foF2 / background.foF2) ** 2;
    const [bottomsideTec, bottomsideTecSigma] = corrected('bottomsideTec', scaledBottomside);
    const dip = this.dipAt(position, hmF2);
    return {
      fields: {
        tec,
        foF2,
        hmF2,
        bottomsideTec,
        uth,
        dip,
        tecSigma,
        foF2Sigma,
        hmF2Sigma,
        uthSigma,
        bottomsideTecSigma,
      },
      background,
      excess,
    };
  }

  private tecAt(position: Position, point: Point, base: BackgroundValues): TecEstimate {
    let { tec, tecSigma } = base;
    let excess = base.fromIonex ? this.daily.ofMaps(position) : undefined;
    if (this.corrections.tec.used.length > 0) {
      const expected = tecBackground(base);
      const { factor, spread, reach } = this.corrections.tec.at(point, base.tecSigma / expected);
      [tec, tecSigma] = [expected * factor, expected * factor * spread];
      excess = this.stationExcess && {
        median: reach * this.stationExcess.median + (1 - reach) * (excess?.median ?? 0),
        hours: this.stationExcess.hours,
      };
    }
    const scaling = excess ? (tec - excess.median) / base.climatologyTec : 1;
    const foF2 = base.foF2 * Math.sqrt(Math.min(MAX_PEAK_SCALING, Math.max(1 / MAX_PEAK_SCALING, scaling)));
    return { tec, tecSigma, foF2, excess };
  }

  private krige(
    quantity: Quantity,
    readings: readonly Reading[],
    measure: (reading: Reading, base: BackgroundValues) => Measurement,
  ): void {
    const sites: StationSite[] = [];
    for (const reading of readings) {
      const { station } = reading;
      const { measured, expected, noise = NOISE[quantity] } = measure(reading, this.background.at(station));
      if (measured)
        sites.push({
          code: station.code,
          point: toPoint(station),
          value: Math.log(measured / expected),
          noise,
        });
    }
    this.corrections[quantity] = krigeCorrection(sites, COVARIANCE[quantity], this.interpolation);
  }
}

function tecBackground({ tec, climatologyTec }: BackgroundValues): number {
  return Math.max(tec, LEAST_TEC_BACKGROUND * climatologyTec);
}
