import { CIRCULAR, DEG, onGround, tecAlong, type Constellation } from './sky.js';

export interface SimulatedStation {
  code: string;
  lat: number;
  lon: number;
  /** P1-P2, ns. */
  bias: number;
}

/** Ranges in metres and phases in cycles. */
export interface Reading {
  prn: number;
  values: Record<string, number | undefined>;
  lostLock?: boolean;
}

export interface Epoch {
  seconds: number;
  readings: Reading[];
}

export const STATION: SimulatedStation = { code: 'VELD', lat: -31, lon: 23, bias: 6.5 };

/** P1-P2 and P1-C1, ns. Each has a mean of zero over PRNs 1 to 30, and none is zero, which marks a placeholder. */
export const satelliteP1P2 = (prn: number) => 8 * Math.sin((2 * Math.PI * 7 * prn) / 30 + 0.1);
export const satelliteP1C1 = (prn: number) => 2 * Math.cos((2 * Math.PI * 11 * prn) / 30);
export const RECEIVER_P1C1 = -3;

export function seededRandom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  const uniform = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  return { uniform, normal: () => 2 * (uniform() + uniform() + uniform() - 1.5) };
}

const C = 299_792_458;
/** GPS's L1 and L2, Galileo's E1 and E5a, and BeiDou's B1I and B3I. */
export const frequenciesOf = (prn: number) =>
  [
    [1575.42e6, 1227.6e6],
    [1575.42e6, 1176.45e6],
    [1561.098e6, 1268.52e6],
  ][Math.floor(prn / 100)];
/** By how much a receiver's bias for each system exceeds that for GPS, ns. */
export const SYSTEM_OFFSETS = [0, -9, 31];
const SLIPS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [-5, 3],
  [1000, -250],
  [77, 60],
  [-2, -2],
];

export interface Conditions {
  sky?: Constellation;
  ionosphere?: typeof tecAlong;
  from?: number;
  to?: number;
  step?: number;
  /** The chance at each sample of a slip, which is not flagged, and of a range that is 30 m off. */
  faults?: number;
  seed?: number;
}

/** What a receiver would record above 12 degrees, with noise, multipath that lasts ten minutes, and faults. */
export function observe(
  station: SimulatedStation,
  {
    sky = CIRCULAR,
    ionosphere = tecAlong,
    from = 0,
    to = 86_400,
    step = 60,
    faults = 0,
    seed = 1,
  }: Conditions = {},
): Epoch[] {
  const { uniform, normal } = seededRandom(seed);
  const site = onGround(station.lat, station.lon);
  const memory = Math.exp(-step / 600);
  const states = new Map<number, { cycles: number[]; multipath: number[] }>();
  const epochs: Epoch[] = [];
  for (let seconds = from; seconds < to; seconds += step) {
    const readings: Reading[] = [];
    for (const [prn, orbit] of sky) {
      const position = orbit(seconds);
      const [x, y, z] = [position[0] - site[0], position[1] - site[1], position[2] - site[2]];
      const range = Math.sqrt(x * x + y * y + z * z);
      const sine = (x * site[0] + y * site[1] + z * site[2]) / range / 6_373_000;
      if (sine < Math.sin(12 * DEG)) {
        states.delete(prn);
        continue;
      }
      if (!states.has(prn))
        states.set(prn, {
          cycles: [0, 0].map(() => Math.round(1e6 * normal())),
          multipath: [normal(), normal()],
        });
      const { cycles, multipath } = states.get(prn)!;
      if (uniform() < faults)
        SLIPS[Math.floor(uniform() * SLIPS.length)].forEach((slip, band) => (cycles[band] += slip));
      const tec = ionosphere(site, position, seconds);
      const [[P1, L1], [P2, L2]] = frequenciesOf(prn).map((frequency, band) => {
        const delay = (40.3e16 * tec) / frequency ** 2;
        multipath[band] = memory * multipath[band] + Math.sqrt(1 - memory ** 2) * normal();
        const error = (0.15 * normal() + 0.1 * multipath[band]) / sine + (uniform() < faults ? 30 : 0);
        return [
          range + delay + error,
          ((range - delay + (0.001 * normal()) / sine) * frequency) / C + cycles[band],
        ];
      });
      const metres = (ns: number) => ns * 1e-9 * C;
      const C1 = P1 - metres(satelliteP1C1(prn) + RECEIVER_P1C1);
      const bias = satelliteP1P2(prn) + station.bias + SYSTEM_OFFSETS[Math.floor(prn / 100)];
      readings.push({ prn, values: { L1, L2, C1, P1, P2: P2 - metres(bias) } });
    }
    epochs.push({ seconds, readings });
  }
  return epochs;
}
