import { NotFoundError } from '../../shared/errors.js';
import { formatTime } from '../../shared/time.js';
import type { HeldOut } from '../maps/leave-one-out.js';
import { Mapper } from '../maps/mapper.js';
import { MAX_AGE } from '../maps/readings.js';
import type { Archive } from '../store/archive.js';
import type { Method, MethodScores, StationValidation } from './results.js';

export const METHODS: readonly Method[] = ['residual', 'variogram', 'background'];

const UNITS = { tec: 'TECU', foF2: 'MHz', hmF2: 'km' };

export interface StationOptions {
  from?: number;
  to?: number;
  every: number;
  onProgress?(done: number, total: number): void;
}

type Estimates = Record<Method, { value: number; sigma: number }>;

/** Running sums, so that years of data take no more memory than a day. */
class Errors {
  private count = 0;
  private readonly sums = METHODS.map((method) => ({ method, error: 0, square: 0, within: 0 }));

  add(measured: number, estimates: Estimates): void {
    this.count++;
    for (const sums of this.sums) {
      const { value, sigma } = estimates[sums.method];
      sums.error += value - measured;
      sums.square += (value - measured) ** 2;
      sums.within += Number(Math.abs(value - measured) <= 2 * sigma);
    }
  }

  scores(): MethodScores {
    const { count } = this;
    const scores = { count } as MethodScores;
    for (const { method, error, square, within } of this.sums) {
      scores[method] = {
        bias: Number((error / count).toFixed(3)),
        rms: Number(Math.sqrt(square / count).toFixed(3)),
        withinTwoSigma: Number(((100 * within) / count).toFixed(1)),
      };
    }
    return scores;
  }
}

/** Whole multiples of `every` at which some station may count. */
function timesWithData(
  archive: Archive,
  { from = -Infinity, to = Infinity, every }: StationOptions,
): number[] {
  const { gnss, ionosonde } = archive.coverage();
  const times = new Set<number>();
  for (const period of [...gnss, ...ionosonde]) {
    const first = Math.ceil(Math.max(from, period.from - MAX_AGE) / every) * every;
    for (let time = first; time <= Math.min(to, period.to + MAX_AGE); time += every) times.add(time);
  }
  return [...times].sort((a, b) => a - b);
}

/** Each station in turn against the map made without it. */
export function validateStations(archive: Archive, options: StationOptions): StationValidation {
  const mapper = new Mapper(archive);
  const gathered = (Object.keys(UNITS) as HeldOut['quantity'][]).map((quantity) => ({
    quantity,
    overall: new Errors(),
    stations: new Map<string, Errors>(),
    withoutVariogram: 0,
  }));
  const times = timesWithData(archive, options);
  const scored = times.filter((time, done) => {
    options.onProgress?.(done, times.length);
    const byResidual = mapper.leaveOneOut({ time, interpolation: 'residual' });
    const byVariogram = mapper.leaveOneOut({ time, interpolation: 'variogram' });
    byResidual.forEach((held, i) => {
      const estimates = {
        residual: { value: held.predicted, sigma: held.sigma },
        variogram: { value: byVariogram[i].predicted, sigma: byVariogram[i].sigma },
        background: { value: held.background, sigma: held.backgroundSigma },
      };
      const entry = gathered.find(({ quantity }) => quantity === held.quantity)!;
      if (!entry.stations.has(held.station)) entry.stations.set(held.station, new Errors());
      entry.stations.get(held.station)!.add(held.measured, estimates);
      entry.overall.add(held.measured, estimates);
      if (estimates.residual.value === estimates.variogram.value) entry.withoutVariogram++;
    });
    return byResidual.length > 0;
  });
  if (scored.length === 0) {
    throw new NotFoundError(
      'no station has TEC, foF2 or hmF2 at those times: import some, or change --from, --to or --every',
    );
  }
  return {
    from: formatTime(scored[0]),
    to: formatTime(scored.at(-1)!),
    times: scored.length,
    quantities: gathered
      .filter(({ stations }) => stations.size > 0)
      .map(({ quantity, overall, stations, withoutVariogram }) => ({
        quantity,
        unit: UNITS[quantity],
        overall: overall.scores(),
        withoutVariogram,
        byStation: [...stations.keys()]
          .sort()
          .map((station) => ({ station, ...stations.get(station)!.scores() })),
      })),
  };
}
