// What each layer, and its standard deviation, is along one row of cells.
import type { Sigma } from '../api.js';
import type { Column } from '../reconstruction/column.js';
import { nmF2FromFoF2 } from '../reconstruction/peak.js';
import { SOLVED } from '../reconstruction/solve-cell.js';
import { STATUSES } from '../reconstruction/status.js';
import type { PlaneName } from './lattice.js';
import type { LayerName } from './layers.js';

const NO_TOPSIDE = STATUSES.indexOf('tec-not-above-bottomside');

/** One field along the row in hand. */
type Row = (name: PlaneName) => Float64Array;

/** Writes a row's values, and for each cell whether it has any (an index into `STATUSES`). */
export type RowKernel = (row: Row, out: Float32Array, solved: Uint8Array) => void;

/** Writes the values of the cell that was last solved, from `offset` on. */
type CellWriter = (out: Float32Array, offset: number) => void;

const topsideContent: RowKernel = (row, out, solved) => {
  const [tec, bottomside] = [row('tec'), row('bottomsideTec')];
  for (let cell = 0; cell < tec.length; cell++) {
    const topside = tec[cell] - bottomside[cell]; // Eq. 2
    out[cell] = topside > 0 ? topside : NaN;
    solved[cell] = topside > 0 ? SOLVED : NO_TOPSIDE;
  }
};

function solving(column: Column, bands: number, write: CellWriter, withErrors: boolean = false): RowKernel {
  return (row, out, solved) => {
    const [tec, bottomside, foF2] = [row('tec'), row('bottomsideTec'), row('foF2')];
    const [hmF2, uth, dip] = [row('hmF2'), row('uth'), row('dip')];
    const sigmaAt = withErrors ? inputErrors(row) : undefined;
    for (let cell = 0; cell < tec.length; cell++) {
      const topside = tec[cell] - bottomside[cell];
      solved[cell] = column.solve(
        nmF2FromFoF2(foF2[cell]),
        hmF2[cell],
        topside,
        bottomside[cell],
        uth[cell],
        dip[cell],
      );
      if (solved[cell] === SOLVED) {
        if (sigmaAt) column.propagate(sigmaAt(cell));
        write(out, cell * bands);
      } else out.fill(NaN, cell * bands, (cell + 1) * bands);
    }
  };
}

/** Each call overwrites the last one's answer. */
function inputErrors(row: Row): (cell: number) => Sigma {
  const [tec, bottomsideTec] = [row('tecSigma'), row('bottomsideTecSigma')];
  const [foF2, hmF2, uth] = [row('foF2Sigma'), row('hmF2Sigma'), row('uthSigma')];
  const sigma: Sigma = { tec: NaN, foF2: NaN, hmF2: NaN, uth: NaN, bottomsideTec: NaN };
  return (cell) => {
    sigma.tec = tec[cell];
    sigma.foF2 = foF2[cell];
    sigma.hmF2 = hmF2[cell];
    sigma.uth = uth[cell];
    sigma.bottomsideTec = bottomsideTec[cell];
    return sigma;
  };
}

function atEach(altitudes: Float64Array, value: (altitude: number) => number): CellWriter {
  return (out, offset) => {
    for (let band = 0; band < altitudes.length; band++) out[offset + band] = value(altitudes[band]);
  };
}

export function valueKernel(layer: LayerName, column: Column, altitudes: Float64Array): RowKernel {
  switch (layer) {
    case 'ne':
      return solving(column, altitudes.length, column.filler(altitudes));
    case 'hydrogenFraction':
      return solving(
        column,
        altitudes.length,
        atEach(altitudes, (altitude) => column.hydrogenFraction(altitude)),
      );
    case 'neSigma':
      return solving(
        column,
        altitudes.length,
        atEach(altitudes, (altitude) => column.neSigma(altitude)),
        true,
      );
    case 'scaleHeight':
      return solving(column, 1, (out, offset) => (out[offset] = column.scaleHeight()));
    case 'topsideTec':
      return topsideContent;
    case 'nmF2':
      return (row, out) => out.set(row('foF2').map(nmF2FromFoF2));
    default:
      return (row, out) => out.set(row(layer));
  }
}

/** `value`, times the relative error of NmF2. */
function fromPeakError(row: Row, value: Float64Array): Float64Array {
  const [foF2, foF2Sigma] = [row('foF2'), row('foF2Sigma')];
  return value.map((each, cell) => (2 * each * foF2Sigma[cell]) / foF2[cell]);
}

function bottomsideError(row: Row): Float64Array {
  const ofRatio = row('bottomsideTecSigma');
  return fromPeakError(row, row('bottomsideTec')).map((error, cell) => Math.hypot(error, ofRatio[cell]));
}

/** The paper takes the difference of two independent contents; reconciled ones rise and fall together. */
function topsideError(reconciled: boolean): RowKernel {
  return (row, out, solved) => {
    topsideContent(row, out, solved);
    const [tec, tecSigma, bottomside] = [row('tec'), row('tecSigma'), bottomsideError(row)];
    for (let cell = 0; cell < out.length; cell++) {
      if (solved[cell] !== SOLVED) continue;
      out[cell] = reconciled
        ? (out[cell] * tecSigma[cell]) / tec[cell]
        : Math.hypot(tecSigma[cell], bottomside[cell]);
    }
  };
}

/** NaN for a layer that is itself a statement of certainty. */
export function sigmaKernel(
  layer: LayerName,
  column: Column,
  altitudes: Float64Array,
  reconciled: boolean,
): RowKernel {
  switch (layer) {
    case 'ne':
      return valueKernel('neSigma', column, altitudes);
    case 'hydrogenFraction':
      return solving(
        column,
        altitudes.length,
        atEach(altitudes, (altitude) => column.hydrogenFractionSigma(altitude)),
        true,
      );
    case 'scaleHeight':
      return solving(column, 1, (out, offset) => (out[offset] = column.scaleHeightSigma()), true);
    case 'topsideTec':
      return topsideError(reconciled);
    case 'bottomsideTec':
      return (row, out) => out.set(bottomsideError(row));
    case 'nmF2':
      return (row, out) => out.set(fromPeakError(row, row('foF2').map(nmF2FromFoF2)));
    case 'tec':
    case 'foF2':
    case 'hmF2':
    case 'uth':
      return (row, out) => out.set(row(`${layer}Sigma`));
    default:
      return (_row, out) => out.fill(NaN);
  }
}
