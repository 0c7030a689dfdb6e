import type { Position } from '../raster/grid.js';
import { type Climatology, type ClimatologyValues, UTH_CAP } from './climatology/climatology.js';
import { dipField } from './dip-field.js';
import { type LatticeShape, SphereLattice } from './sphere-lattice.js';

/** km. Dip is linear in height between and beyond these. */
const [LOW, HIGH] = [250, 450];

const SHAPE: LatticeShape = { latStep: 2.5, lonStep: 5, channels: 8, order: 4, run: 18 };

/** What models alone say of one place. */
export interface ModelValues extends ClimatologyValues {
  /** Degrees at `LOW`, and their change with each km above it. */
  dipBelow: number;
  dipSlope: number;
}

export function emptyModelValues(): ModelValues {
  return {
    foF2: NaN,
    hmF2: NaN,
    bottomsideTec: NaN,
    topsideTec: NaN,
    uth: NaN,
    uthCapped: false,
    dipBelow: NaN,
    dipSlope: NaN,
  };
}

export function dipAtHeight({ dipBelow, dipSlope }: ModelValues, height: number): number {
  return Math.max(-90, Math.min(90, dipBelow + (height - LOW) * dipSlope));
}

/** The climatology and the magnetic field at one time. */
export type ModelField = (position: Position, out: ModelValues) => void;

/** For scattered places: each is evaluated on its own. */
export function exactModelField(climatology: Climatology, time: number, f107: number): ModelField {
  const dipAt = dipField(time);
  return (position, out) => {
    const values = climatology.at({ time, lat: position.lat, lon: position.lon, f107 });
    out.foF2 = values.foF2;
    out.hmF2 = values.hmF2;
    out.bottomsideTec = values.bottomsideTec;
    out.topsideTec = values.topsideTec;
    out.uth = values.uth;
    out.uthCapped = values.uthCapped;
    out.dipBelow = dipAt(position, LOW);
    out.dipSlope = (dipAt(position, HIGH) - out.dipBelow) / (HIGH - LOW);
  };
}

/** For maps: cubic between fixed nodes. Contents change so fast at sunrise that their logarithms are taken. */
export function latticeModelField(climatology: Climatology, time: number, f107: number): ModelField {
  const dipAt = dipField(time);
  const lattice = new SphereLattice(SHAPE, (lats, lons) => {
    const { foF2, hmF2, bottomsideTec, topsideTec, uth, uthCapped } = climatology.atPlaces(
      { time, f107 },
      lats,
      lons,
    );
    return [
      foF2,
      hmF2,
      bottomsideTec.map(Math.log),
      topsideTec.map(Math.log),
      uth,
      uthCapped,
      ...[LOW, HIGH].map((height) => lats.map((lat, i) => dipAt({ lat, lon: lons[i] }, height))),
    ];
  });
  return (position, out) => {
    const values = lattice.at(position);
    out.foF2 = values[0];
    out.hmF2 = values[1];
    out.bottomsideTec = Math.exp(values[2]);
    out.topsideTec = Math.exp(values[3]);
    out.uth = Math.min(UTH_CAP, values[4]);
    out.uthCapped = values[5] > 0.25;
    out.dipBelow = values[6];
    out.dipSlope = (values[7] - values[6]) / (HIGH - LOW);
  };
}
