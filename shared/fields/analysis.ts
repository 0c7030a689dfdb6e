import type { Interpolation, Quantity } from '../api.js';
import type { Position } from '../raster/grid.js';
import type { FieldValues } from '../raster/lattice.js';
import { bottomsideFromShape, nmF2FromFoF2 } from '../reconstruction/peak.js';
import type { Background, BackgroundValues } from './background.js';
import { BOTTOMSIDE_SHAPE_NOISE, COVARIANCE, NOISE, TEC_NOISE_TECU } from './errors-assumed.js';
import type { Estimator, Evidence, Guess, Sounded } from './estimator.js';
import { ExcessField, receiverLattice, type TecDay } from './excess.js';
import { type LocalCorrection, Network } from './kriging/network.js';
import { toPoint } from './kriging/sphere.js';
import type { Site } from './kriging/system.js';
import { dipAtHeight } from './model-field.js';
import type { Tally } from './tally.js';

/** Global maps reach zero at night, and no ratio can be taken to that. A share of the climatology. */
const LEAST_TEC_BACKGROUND = 0.25;

/** What one station says of one time. */
export interface StationReading {
  station: Position & { code: string };
  values: Partial<Record<Quantity | 'tecSigma' | 'b0' | 'b1', number>>;
}

export interface StationSite extends Site {
  code: string;
}

export interface AnalysisOptions {
  estimator: Estimator;
  interpolation: Interpolation;
  /** By the start of the UT day. */
  tecDay(day: number): TecDay;
}

interface Measurement {
  measured: number;
  expected: number;
  noise?: number;
}

function noCorrection(): LocalCorrection {
  return { factor: 1, spread: NaN, reach: 0 };
}

function tecBackground({ tec, modelTec }: BackgroundValues): number {
  return Math.max(tec, LEAST_TEC_BACKGROUND * modelTec);
}

/**
 * The background at one time, corrected by a set of stations. It is asked for every node of a map, so each
 * answer is written over the one before.
 */
export class Analysis {
  readonly networks = {} as Record<Quantity, Network<StationSite>>;
  private readonly mapExcess: ExcessField;
  private readonly receiverExcess: ExcessField;

  private base!: BackgroundValues;
  private excessHours = 0;
  /** Of the place that was asked for last. */
  readonly evidence: Evidence;
  private readonly receivers = noCorrection();
  private readonly guess: Guess = {
    foF2: NaN,
    hmF2: NaN,
    bottomsideTec: NaN,
    uth: NaN,
    spread: { foF2: NaN, hmF2: NaN, bottomsideTec: NaN, uth: NaN },
  };
  private readonly corrected: Record<Sounded, LocalCorrection> = {
    foF2: noCorrection(),
    hmF2: noCorrection(),
    bottomsideTec: noCorrection(),
    uth: noCorrection(),
  };
  // A literal, because the engine boxes every number that is stored in an object built from a list of names.
  private readonly fields: Required<FieldValues> = {
    tec: NaN,
    foF2: NaN,
    hmF2: NaN,
    bottomsideTec: NaN,
    uth: NaN,
    dip: NaN,
    tecSigma: NaN,
    foF2Sigma: NaN,
    hmF2Sigma: NaN,
    uthSigma: NaN,
    bottomsideTecSigma: NaN,
    measured: NaN,
  };

  constructor(
    readonly background: Background,
    readings: readonly StationReading[],
    readonly options: AnalysisOptions,
  ) {
    const { time, f107 } = background;
    this.evidence = {
      time,
      lat: NaN,
      lon: NaN,
      f107,
      dip: NaN,
      climatology: { foF2: NaN, hmF2: NaN, bottomsideTec: NaN, topsideTec: NaN, uth: NaN },
      tec: NaN,
      tecSigma: NaN,
      tecWeight: NaN,
      excess: NaN,
    };
    this.mapExcess = new ExcessField(time, (day) => options.tecDay(day).ofMaps);
    this.receiverExcess = new ExcessField(time, (day) =>
      receiverLattice(options.tecDay(day), this.networks.tec.used),
    );

    this.krige('tec', readings, ({ station, values: { tec, tecSigma = TEC_NOISE_TECU } }) => {
      if (!tec) return undefined;
      const expected = tecBackground(background.at(station));
      return { measured: tec, expected, noise: Math.hypot(NOISE.tec, tecSigma / tec) };
    });
    this.krigeAgainstGuess('foF2', readings);
    // The height and the content are scaled from the same trace as a wild foF2.
    const wild = new Set(this.networks.foF2.rejected.map((site) => site.code));
    const sound = readings.filter(({ station }) => !wild.has(station.code));
    this.krigeAgainstGuess('hmF2', sound);
    this.krige('bottomsideTec', sound, (reading) => this.bottomsideOf(reading));
    this.krigeAgainstGuess('uth', readings);
  }

  /** What is known at a place before any sounding is heard. */
  evidenceAt(position: Position): Evidence {
    const { evidence } = this;
    const base = (this.base = this.background.at(position));
    evidence.lat = position.lat;
    evidence.lon = position.lon;
    evidence.climatology = base.model;
    evidence.dip = dipAtHeight(base.model, base.model.hmF2);

    const floor = tecBackground(base);
    const { factor, spread, reach } = this.networks.tec.correct(
      position,
      base.tecSigma / floor,
      this.receivers,
    );
    evidence.tec = (base.tec + reach * (floor - base.tec)) * factor;
    evidence.tecSigma = floor * factor * spread;

    const fromMaps = (1 - reach) * base.mapped;
    evidence.tecWeight = reach + fromMaps;
    evidence.excess = this.excessHours = 0;
    if (evidence.tecWeight > 0) {
      const present = (evidence.tec - base.modelTec) / evidence.tecWeight;
      this.addExcess(this.receiverExcess, reach, position, present);
      this.addExcess(this.mapExcess, fromMaps, position, present);
    }
    return evidence;
  }

  /** The input fields at a place. What they rest on is added to the tally. */
  at(position: Position, tally?: Tally): FieldValues {
    const { networks, corrected, fields } = this;
    const guess = this.guessAt(position);
    networks.foF2.correct(position, guess.spread.foF2, corrected.foF2);
    networks.hmF2.correct(position, guess.spread.hmF2, corrected.hmF2);
    networks.bottomsideTec.correct(position, guess.spread.bottomsideTec, corrected.bottomsideTec);
    networks.uth.correct(position, guess.spread.uth, corrected.uth);
    const flags = this.options.estimator.finish(this.evidence, guess, corrected, fields);

    const { reach } = this.receivers;
    fields.dip = dipAtHeight(this.base.model, fields.hmF2);
    fields.measured = (reach + (1 - reach) * this.base.measured + corrected.foF2.reach) / 2;
    tally?.add(this.base, fields.dip, this.evidence.tecWeight > 0.1 ? this.excessHours : Infinity, flags);
    return fields;
  }

  private addExcess(field: ExcessField, weight: number, position: Position, present: number): void {
    if (weight <= 0) return;
    this.evidence.excess += weight * field.at(position, present);
    this.excessHours += (weight * field.hours) / this.evidence.tecWeight;
  }

  private guessAt(position: Position): Guess {
    this.options.estimator.guess(this.evidenceAt(position), this.guess);
    return this.guess;
  }

  private bottomsideOf({ station, values }: StationReading): Measurement | undefined {
    const { foF2, hmF2, bottomsideTec, b0, b1 } = values;
    if (!bottomsideTec && !(hmF2 && b0 && b1)) return undefined;
    const guess = this.guessAt(station);
    const peak = foF2 ?? guess.foF2 * this.networks.foF2.correct(station, 0, noCorrection()).factor;
    const expected = guess.bottomsideTec * (peak / guess.foF2) ** 2;
    if (bottomsideTec) return { measured: bottomsideTec, expected };
    const measured = bottomsideFromShape(nmF2FromFoF2(peak), hmF2!, b0!, b1!);
    return measured > 0 ? { measured, expected, noise: BOTTOMSIDE_SHAPE_NOISE } : undefined;
  }

  private krigeAgainstGuess(quantity: Sounded, readings: readonly StationReading[]): void {
    this.krige(quantity, readings, ({ station, values: { [quantity]: measured } }) =>
      measured ? { measured, expected: this.guessAt(station)[quantity] } : undefined,
    );
  }

  private krige(
    quantity: Quantity,
    readings: readonly StationReading[],
    measure: (reading: StationReading) => Measurement | undefined,
  ): void {
    const sites: StationSite[] = [];
    for (const reading of readings) {
      const found = measure(reading);
      if (!found) continue;
      const { measured, expected, noise = NOISE[quantity] } = found;
      const { station } = reading;
      sites.push({
        code: station.code,
        point: toPoint(station),
        value: Math.log(measured / expected),
        noise,
      });
    }
    this.networks[quantity] = new Network(sites, COVARIANCE[quantity], this.options.interpolation);
  }
}
