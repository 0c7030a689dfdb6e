// Slant TEC is the obliquity times the vertical TEC, less the receiver's bias. The first part changes with
// elevation and the second does not, which is all that tells them apart. Each block of time has its own
// model coefficients; they are eliminated block by block, leaving normal equations in the biases alone.
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { Position } from '../../../shared/raster/grid.js';
import { median } from '../../../shared/median.js';
import { HOUR } from '../../../shared/time.js';
import { TECU_PER_NS } from '../constants.js';
import { obliquity, piercePoint } from '../geometry.js';
import { BIAS_SAMPLING, type Ray } from '../slant-tec.js';
import type { IonosphereModel } from './ionosphere-models.js';

export interface Receiver {
  position: Position;
  rays: Ray[];
}

export interface BiasFit {
  /** By receiver, ns. */
  values: number[];
  /** From the scatter between blocks or the fit itself, whichever is larger, ns. */
  sigmas: number[];
  /** The mean vertical TEC, weighted as the blocks were. */
  level: number;
  /** How many hours have data. */
  hours: number;
}

const BLOCK = HOUR;
const PASSES = 3;
/** As a share of the TEC. */
const LEAST_MISFIT = 0.03;
/** Errors along an arc are much alike, so an hour of its rays counts as one measurement. */
const RAY_WEIGHT = BIAS_SAMPLING / HOUR;
/** ns. It only keeps the equations solvable. */
const BIAS_PRIOR = 300;

interface Row {
  receiver: number;
  ray: Ray;
  obliquity: number;
  terms: Float64Array;
  residual: number;
}

interface Block {
  rows: Row[];
  /** Vertical TEC, and the part of it that the model misses, TECU. */
  level: number;
  misfit: number;
}

interface Reduced {
  normal: Matrix;
  right: Matrix;
  /** The model's coefficients, given the biases. */
  coefficients(biases: Matrix): number[];
}

function makeBlocks(receivers: Receiver[], model: IonosphereModel): Block[] {
  const blocks = new Map<number, Block>();
  const size = model.sizes.length;
  receivers.forEach(({ position, rays }, receiver) => {
    const used = rays.filter(({ time }) => time % BIAS_SAMPLING === 0);
    const storage = new Float64Array(used.length * size);
    used.forEach((ray, index) => {
      const key = Math.floor(ray.time / BLOCK);
      const terms = storage.subarray(index * size, (index + 1) * size);
      model.terms(piercePoint(position, ray), ray.time - (key + 0.5) * BLOCK, terms);
      if (!blocks.has(key)) blocks.set(key, { rows: [], level: 30, misfit: 1 });
      blocks.get(key)!.rows.push({ receiver, ray, obliquity: obliquity(ray.elevation), terms, residual: 0 });
    });
  });
  return [...blocks.values()];
}

function solve(matrix: Matrix, right: Matrix): Matrix {
  // Rounding leaves products not quite symmetric, which the decomposition refuses.
  return new CholeskyDecomposition(Matrix.add(matrix, matrix.transpose()).mul(0.5)).solve(right);
}

function reduce({ rows, level, misfit }: Block, sizes: number[], count: number): Reduced {
  const size = sizes.length;
  const own = sizes.map(() => new Float64Array(size));
  // A row for each receiver, and a last one for the measurements.
  const mixed = Array.from({ length: count + 1 }, () => new Float64Array(size));
  const [normal, right] = [Matrix.zeros(count, count), Matrix.zeros(count, 1)];
  for (const { receiver, ray, obliquity, terms, residual } of rows) {
    const variance = ray.sigma ** 2 + (obliquity * misfit) ** 2;
    // Cauchy's weight: an arc with a wrong level or satellite bias fades out.
    const weight = RAY_WEIGHT / (variance + residual ** 2 / 6);
    for (let i = 0; i < size; i++) {
      const weighted = weight * obliquity * terms[i];
      const line = own[i];
      const factor = weighted * obliquity;
      for (let j = 0; j <= i; j++) line[j] += factor * terms[j];
      mixed[receiver][i] -= weighted * TECU_PER_NS;
      mixed[count][i] += weighted * ray.slant;
    }
    normal.set(receiver, receiver, normal.get(receiver, receiver) + weight * TECU_PER_NS ** 2);
    right.set(receiver, 0, right.get(receiver, 0) - weight * TECU_PER_NS * ray.slant);
  }
  for (let i = 0; i < size; i++) {
    own[i][i] += 1 / (sizes[i] * level) ** 2;
    for (let j = 0; j < i; j++) own[j][i] = own[i][j];
  }
  const solved = solve(new Matrix(own), new Matrix(mixed).transpose());
  const [perBias, atZero] = [solved.subMatrix(0, size - 1, 0, count - 1), solved.getColumnVector(count)];
  const coupling = new Matrix(mixed.slice(0, count));
  return {
    normal: normal.sub(coupling.mmul(perBias)),
    right: right.sub(coupling.mmul(atZero)),
    coefficients: (biases) => Matrix.sub(atZero, perBias.mmul(biases)).to1DArray(),
  };
}

/** Quiet hours, when the model fits well, come to count for most. */
function reweigh(block: Block, coefficients: number[], biases: Matrix): void {
  const vertical = block.rows.map((row) => {
    let tec = 0;
    for (let i = 0; i < coefficients.length; i++) tec += coefficients[i] * row.terms[i];
    row.residual = row.ray.slant + TECU_PER_NS * biases.get(row.receiver, 0) - row.obliquity * tec;
    return tec;
  });
  block.level = Math.max(median(vertical), 5);
  block.misfit = Math.hypot(
    LEAST_MISFIT * block.level,
    1.4826 * median(block.rows.map((row) => Math.abs(row.residual) / row.obliquity)),
  );
}

/** The biases of receivers that see the same ionosphere. */
export function fitBiases(receivers: Receiver[], model: IonosphereModel): BiasFit {
  const count = receivers.length;
  const blocks = makeBlocks(receivers, model);
  for (let pass = 1; ; pass++) {
    const parts = blocks.map((block) => reduce(block, model.sizes, count));
    const normal = parts.reduce((sum, part) => sum.add(part.normal), Matrix.eye(count).mul(BIAS_PRIOR ** -2));
    const right = parts.reduce((sum, part) => sum.add(part.right), new Matrix(count, 1));
    const biases = solve(normal, right);
    if (pass < PASSES) {
      blocks.forEach((block, index) => reweigh(block, parts[index].coefficients(biases), biases));
      continue;
    }
    const values = biases.to1DArray();
    const covariance = solve(normal, Matrix.eye(count));
    // How far each block pulls the biases away from where the others put them.
    const pulls = parts.map((part) =>
      covariance.mmul(Matrix.sub(part.right, part.normal.mmul(biases))).to1DArray(),
    );
    const weights = parts.map((part) => part.normal.trace() / normal.trace());
    return {
      values,
      hours: (blocks.length * BLOCK) / HOUR,
      sigmas: covariance
        .diag()
        .map((variance, index) =>
          Math.max(Math.sqrt(variance), Math.hypot(...pulls.map((pull) => pull[index]))),
        ),
      level: blocks.reduce((sum, { level }, index) => sum + level * weights[index], 0),
    };
  }
}
