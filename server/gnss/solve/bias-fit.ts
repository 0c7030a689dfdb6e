// Slant TEC is the obliquity times the vertical TEC, less the receiver's bias. The first part changes with
// elevation and the second does not, which is all that tells them apart. Each block of time has its own
// model coefficients; they are eliminated block by block, leaving normal equations in the biases alone.
import { dot } from '../../../shared/dot.js';
import { median } from '../../../shared/median.js';
import type { Position } from '../../../shared/raster/grid.js';
import { HOUR } from '../../../shared/time.js';
import type { Period } from '../bias-lookup.js';
import { obliquity, piercePoint } from '../geometry.js';
import { groupBy } from '../group-by.js';
import { BIAS_SAMPLING, type Ray } from '../rays.js';
import { addScaled, addSquare, Cholesky } from './linear-algebra.js';
import type { IonosphereModel } from './ionosphere-models.js';

export interface Receiver {
  position: Position;
  rays: Ray[];
  /** Each has a bias. */
  channels: Period[];
}

export interface BiasFit {
  /** By receiver and then channel, as slant TEC in TECU. */
  values: Float64Array;
  /** From the fit itself, and from the scatter between blocks. */
  covariance: Float64Array[];
  /** The mean vertical TEC, weighted as the blocks were. */
  level: number;
  /** How many hours have data. */
  hours: number;
}

const PASSES = 3;
/** As a share of the TEC. */
const LEAST_MISFIT = 0.03;
/** TECU. It only keeps the equations solvable. */
const BIAS_PRIOR = 1000;
/** Past this many rays, every other time is sampled: neighbouring ones say much the same. */
const MANY_RAYS = 3000;

/** The rays of one span of time, in columns. */
interface Block {
  rays: Ray[];
  /** Which bias each has. */
  channels: number[];
  obliquities: Float64Array;
  /** For each ray, the model's terms times the obliquity. */
  design: Float64Array;
  residuals: Float64Array;
  /** Vertical TEC, and the part of it that the model misses, TECU. */
  level: number;
  misfit: number;
}

interface Reduced {
  /** By rows. */
  normal: Float64Array;
  right: Float64Array;
  /** The model's coefficients, given the biases. */
  coefficients(biases: Float64Array): Float64Array;
}

/** Only within a block does the model tie a new receiver's bias to the old one's, so no block may begin there. */
function blockOrigin(receivers: Receiver[], span: number): number {
  const changes = receivers.flatMap(({ channels }) =>
    channels.filter(({ from }) => channels.some(({ to }) => to <= from)).map(({ from }) => from),
  );
  return changes.some((time) => (time + span / 4) % span < span / 2) ? span / 2 : 0;
}

function makeBlocks(receivers: Receiver[], model: IonosphereModel, sampling: number): Block[] {
  const { span } = model;
  const [size, origin] = [model.sizes.length, blockOrigin(receivers, span)];
  let biases = 0;
  const seen = receivers.flatMap(({ position, rays, channels }) => {
    const first = (biases += channels.length) - channels.length;
    return rays
      .filter(({ time }) => time % sampling === 0)
      .map((ray) => ({ ray, position, channel: first + ray.channel }));
  });
  const terms = new Float64Array(size);
  return [...groupBy(seen, ({ ray }) => Math.floor((ray.time - origin) / span))].map(([index, own]) => {
    const [obliquities, design] = [new Float64Array(own.length), new Float64Array(own.length * size)];
    own.forEach(({ ray, position }, row) => {
      model.terms(piercePoint(position, ray), ray.time - origin - (index + 0.5) * span, terms);
      addScaled(design, row * size, terms, 0, size, (obliquities[row] = obliquity(ray.elevation)));
    });
    return {
      rays: own.map(({ ray }) => ray),
      channels: own.map(({ channel }) => channel),
      obliquities,
      design,
      residuals: new Float64Array(own.length),
      level: 30,
      misfit: 1,
    };
  });
}

/** Errors along an arc are much alike, so an hour of its rays counts as one measurement: each as `share` of one. */
function reduce(block: Block, sizes: number[], count: number, share: number): Reduced {
  const { rays, channels, obliquities, design, residuals, level, misfit } = block;
  const size = sizes.length;
  const own = new Float64Array(size * size);
  // One for each bias, and a last one for the measurements.
  const mixed = Array.from({ length: count + 1 }, () => new Float64Array(size));
  const [normal, right] = [new Float64Array(count * count), new Float64Array(count)];
  rays.forEach(({ sigma, slant }, row) => {
    const channel = channels[row];
    // Cauchy's weight: an arc with a wrong level or satellite bias fades out.
    const weight = share / (sigma ** 2 + (obliquities[row] * misfit) ** 2 + residuals[row] ** 2 / 6);
    addSquare(own, design, row * size, size, weight);
    addScaled(mixed[channel], 0, design, row * size, size, -weight);
    addScaled(mixed[count], 0, design, row * size, size, weight * slant);
    normal[channel * count + channel] += weight;
    right[channel] -= weight * slant;
  });
  for (let i = 0; i < size; i++) own[i * size + i] += 1 / (sizes[i] * level) ** 2;
  const system = new Cholesky(own, size);
  const solved = mixed.map((column) => system.solve(column));
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) normal[j * count + i] = normal[i * count + j] -= dot(mixed[i], solved[j]);
    right[i] -= dot(mixed[i], solved[count]);
  }
  return {
    normal,
    right,
    coefficients(biases) {
      const coefficients = solved[count].slice();
      for (let j = 0; j < count; j++) addScaled(coefficients, 0, solved[j], 0, size, -biases[j]);
      return coefficients;
    },
  };
}

/** Quiet hours, when the model fits well, come to count for most. */
function reweigh(block: Block, coefficients: Float64Array, biases: Float64Array): void {
  const { rays, channels, obliquities, design, residuals } = block;
  const [vertical, misses] = [new Float64Array(rays.length), new Float64Array(rays.length)];
  rays.forEach(({ slant }, row) => {
    const modelled = dot(coefficients, design, row * coefficients.length);
    residuals[row] = slant + biases[channels[row]] - modelled;
    vertical[row] = modelled / obliquities[row];
    misses[row] = Math.abs(residuals[row]) / obliquities[row];
  });
  block.level = Math.max(median(vertical), 5);
  block.misfit = Math.hypot(LEAST_MISFIT * block.level, 1.4826 * median(misses));
}

function sum(parts: Float64Array[], length: number): Float64Array {
  const total = new Float64Array(length);
  for (const part of parts) addScaled(total, 0, part, 0, length, 1);
  return total;
}

function samplingFor(receivers: Receiver[]): number {
  const rays = receivers.reduce(
    (total, own) => total + own.rays.filter(({ time }) => time % BIAS_SAMPLING === 0).length,
    0,
  );
  // The shortest arc is as long as the coarser sampling, so none is lost.
  return rays > MANY_RAYS ? 2 * BIAS_SAMPLING : BIAS_SAMPLING;
}

/** The biases of receivers that see the same ionosphere. */
export function fitBiases(receivers: Receiver[], model: IonosphereModel): BiasFit {
  const count = receivers.flatMap(({ channels }) => channels).length;
  const sampling = samplingFor(receivers);
  const blocks = makeBlocks(receivers, model, sampling);
  for (let pass = 1; ; pass++) {
    const parts = blocks.map((block) => reduce(block, model.sizes, count, sampling / HOUR));
    const normal = sum(
      parts.map((part) => part.normal),
      count * count,
    );
    for (let i = 0; i < count; i++) normal[i * count + i] += BIAS_PRIOR ** -2;
    const system = new Cholesky(normal, count);
    const values = system.solve(
      sum(
        parts.map((part) => part.right),
        count,
      ),
    );
    if (pass < PASSES) {
      blocks.forEach((block, index) => reweigh(block, parts[index].coefficients(values), values));
      continue;
    }
    // How far each block pulls the biases away from where the others put them.
    const pulls = parts.map((part) =>
      system.solve(part.right.map((right, i) => right - dot(values, part.normal, i * count))),
    );
    // What each block says of a bias that is common to all.
    const weights = parts.map((part) =>
      Math.max(
        part.normal.reduce((total, term) => total + term),
        1e-12,
      ),
    );
    return {
      values,
      covariance: Array.from(values, (_, i) =>
        system
          .solve(values.map((__, j) => Number(i === j)))
          .map((formal, j) => pulls.reduce((total, pull) => total + pull[i] * pull[j], formal)),
      ),
      level:
        blocks.reduce((total, { level }, index) => total + level * weights[index], 0) /
        weights.reduce((total, weight) => total + weight),
      hours: new Set(blocks.flatMap(({ rays }) => rays.map(({ time }) => Math.floor(time / HOUR)))).size,
    };
  }
}
