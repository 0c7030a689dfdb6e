import type { Sigma } from '../api.js';
import type { FieldLattice, PlaneName } from './lattice.js';
import { LAYERS, type LayerName } from './layers.js';
import { nmF2FromFoF2 } from '../reconstruction/peak.js';
import { PROFILES } from '../reconstruction/profiles/index.js';
import {
  densityAt,
  emptySolution,
  type ProfileName,
  type ProfileShape,
  type UnitSolution,
} from '../reconstruction/profiles/shape.js';
import { SOLVED, solveCell } from '../reconstruction/solve-cell.js';
import { STATUSES } from '../reconstruction/status.js';
import { NeUncertainty } from '../reconstruction/uncertainty.js';
import { altitudeRuns } from './altitude-runs.js';
import type { Axes } from './axes.js';
import { RowSampler } from './row-sampler.js';

const BELOW_PEAK = STATUSES.indexOf('below-peak');
const NO_SOLUTION = STATUSES.indexOf('no-solution');
const NO_TOPSIDE = STATUSES.indexOf('tec-not-above-bottomside');

export interface CellOptions {
  layer: LayerName;
  /** km, in any order. A layer without altitude ignores them. */
  altitudes: readonly number[];
  profile: ProfileName;
  /** The fields with no measurements. Values are then per cent above those that these give. */
  baseline?: FieldLattice;
}

/** One field along the row in hand. */
type Row = (name: PlaneName) => Float64Array;

/** Writes a row's values, and for each cell whether it has any (an index into `STATUSES`). */
type RowKernel = (row: Row, out: Float32Array, solved: Uint8Array) => void;

/** Writes the values of one solved cell from `offset` on. */
type CellWriter = (unit: UnitSolution, nmF2: number, hmF2: number, out: Float32Array, offset: number) => void;

const topsideContent: RowKernel = (row, out, solved) => {
  const [tec, bottomside] = [row('tec'), row('bottomsideTec')];
  for (let cell = 0; cell < tec.length; cell++) {
    const topside = tec[cell] - bottomside[cell]; // Eq. 2
    out[cell] = topside > 0 ? topside : NaN;
    solved[cell] = topside > 0 ? SOLVED : NO_TOPSIDE;
  }
};

function solving(shape: ProfileShape, bands: number, write: CellWriter): RowKernel {
  const unit = emptySolution();
  return (row, out, solved) => {
    const [tec, bottomside, foF2] = [row('tec'), row('bottomsideTec'), row('foF2')];
    const [hmF2, uth, dip] = [row('hmF2'), row('uth'), row('dip')];
    for (let cell = 0; cell < tec.length; cell++) {
      const nmF2 = nmF2FromFoF2(foF2[cell]);
      solved[cell] = solveCell(
        shape,
        nmF2,
        hmF2[cell],
        tec[cell] - bottomside[cell],
        uth[cell],
        dip[cell],
        unit,
      );
      if (solved[cell] === SOLVED) write(unit, nmF2, hmF2[cell], out, cell * bands);
      else out.fill(NaN, cell * bands, (cell + 1) * bands);
    }
  };
}

function densities(shape: ProfileShape, altitudes: Float64Array): CellWriter {
  const runs = altitudeRuns([...altitudes]);
  return (unit, nmF2, hmF2, out, offset) => {
    for (let run = 0; run < runs.length; run++) {
      const { start, count, step } = runs[run];
      const end = start + count;
      let band = start;
      while (band < end && altitudes[band] < hmF2) out[offset + band++] = NaN;
      if (end - band > 1)
        shape.fill(unit, nmF2, altitudes[band] - hmF2, step, end - band, out, offset + band);
      else if (band < end) out[offset + band] = nmF2 * densityAt(shape, unit, altitudes[band] - hmF2);
    }
  };
}

function hydrogenFractions(shape: ProfileShape, altitudes: Float64Array): CellWriter {
  return (unit, _nmF2, hmF2, out, offset) => {
    for (let band = 0; band < altitudes.length; band++) {
      const z = altitudes[band] - hmF2;
      if (z < 0) out[offset + band] = NaN;
      else {
        const [oxygen, hydrogen] = [shape.oxygenAt(unit, z), shape.hydrogenAt(unit, z)];
        // O+ falls faster, so by the time both have underflowed H+ has long been all there is.
        out[offset + band] = oxygen > 0 ? hydrogen / (oxygen + hydrogen) : 1;
      }
    }
  };
}

function uncertainties(shape: ProfileShape, altitudes: Float64Array): RowKernel {
  const uncertainty = new NeUncertainty(shape);
  const sigma: Sigma = { tec: NaN, foF2: NaN, hmF2: NaN, uth: NaN, bottomsideTec: NaN };
  return (row, out, solved) => {
    const [tec, bottomside, foF2] = [row('tec'), row('bottomsideTec'), row('foF2')];
    const [hmF2, uth, dip] = [row('hmF2'), row('uth'), row('dip')];
    const [tecSigma, bottomsideSigma] = [row('tecSigma'), row('bottomsideTecSigma')];
    const [foF2Sigma, hmF2Sigma, uthSigma] = [row('foF2Sigma'), row('hmF2Sigma'), row('uthSigma')];
    for (let cell = 0, at = 0; cell < tec.length; cell++) {
      sigma.tec = tecSigma[cell];
      sigma.foF2 = foF2Sigma[cell];
      sigma.hmF2 = hmF2Sigma[cell];
      sigma.uth = uthSigma[cell];
      sigma.bottomsideTec = bottomsideSigma[cell];
      const nmF2 = nmF2FromFoF2(foF2[cell]);
      const topside = tec[cell] - bottomside[cell];
      solved[cell] = uncertainty.solve(
        nmF2,
        hmF2[cell],
        topside,
        bottomside[cell],
        uth[cell],
        dip[cell],
        sigma,
      );
      for (let band = 0; band < altitudes.length; band++) out[at++] = uncertainty.at(altitudes[band]);
    }
  };
}

function rowKernel(layer: LayerName, shape: ProfileShape, altitudes: Float64Array): RowKernel {
  switch (layer) {
    case 'ne':
      return solving(shape, altitudes.length, densities(shape, altitudes));
    case 'hydrogenFraction':
      return solving(shape, altitudes.length, hydrogenFractions(shape, altitudes));
    case 'neSigma':
      return uncertainties(shape, altitudes);
    case 'scaleHeight':
      return solving(shape, 1, (unit, _nmF2, _hmF2, out, offset) => (out[offset] = unit.scaleHeight));
    case 'topsideTec':
      return topsideContent;
    case 'nmF2':
      return (row, out) => out.set(row('foF2').map(nmF2FromFoF2));
    default:
      return (row, out) => out.set(row(layer));
  }
}

/**
 * A layer over a block of cells, each solved on its own: row by row, with a cell's altitudes side by
 * side, and NaN where masked. `status`, if given, receives each value's index into `STATUSES`.
 */
export function computeCells(
  lattice: FieldLattice,
  axes: Axes,
  options: CellOptions,
  status?: Uint8Array,
): Float32Array<ArrayBuffer> {
  const values = plainCells(lattice, axes, options, status);
  if (!options.baseline) return values;
  const baseStatus = status && new Uint8Array(status.length);
  const base = plainCells(options.baseline, axes, options, baseStatus);
  for (let at = 0; at < values.length; at++) {
    values[at] = base[at] > 0 ? 100 * (values[at] / base[at] - 1) : NaN;
    if (status?.[at] === SOLVED && Number.isNaN(values[at])) status[at] = baseStatus![at] || NO_SOLUTION;
  }
  return values;
}

function plainCells(
  lattice: FieldLattice,
  { lats, lons }: Axes,
  { layer, altitudes, profile }: CellOptions,
  status?: Uint8Array,
): Float32Array<ArrayBuffer> {
  const { byAltitude } = LAYERS[layer];
  const bands = byAltitude ? altitudes.length : 1;
  const values = new Float32Array(lats.length * lons.length * bands);
  const kernel = rowKernel(layer, PROFILES[profile], Float64Array.from(altitudes));
  const sampler = new RowSampler(lattice, lons);
  const solved = new Uint8Array(lons.length);
  lats.forEach((lat, row) => {
    let at = row * lons.length * bands;
    kernel((name) => sampler.sample(name, lat), values.subarray(at, at + lons.length * bands), solved);
    if (!status) return;
    for (let cell = 0; cell < lons.length; cell++) {
      const reason = solved[cell] === SOLVED && byAltitude ? BELOW_PEAK : solved[cell];
      for (const end = at + bands; at < end; at++) status[at] = Number.isNaN(values[at]) ? reason : SOLVED;
    }
  });
  return values;
}
