import { randomLcg, randomNormal } from 'd3-random';
import type { Station } from '../../shared/api.js';
import { type Bbox, contains, type Position } from '../../shared/raster/grid.js';
import { distance, toPoint } from '../../shared/fields/kriging/sphere.js';
import { nmF2FromFoF2, TECU_PER_KM } from '../../shared/reconstruction/peak.js';
import { DAY, HOUR, MINUTE } from '../../shared/time.js';
import { loadClimatology } from './climatology.js';
import type { Observation } from '../read/format.js';
import type { Archive } from '../store/archive.js';
import { listedStations } from '../read/stations/station-list.js';

/** The day of the paper's Fig. 4, and the solar flux around it. */
export const SIMULATED_START = Date.UTC(2005, 3, 4);
const F107 = 88;
const SEED = 0.20050404;

const SOUTHERN_AFRICA: Bbox = [0, -45, 50, -15];

const EVERY = 15 * MINUTE;
const STEPS = DAY / EVERY;
/** km. Of receivers closer together, one is simulated. */
const SPACING = 60;
const TEC_NOISE = 0.3; // TECU

/** A large-scale travelling disturbance that runs north-north-east for most of the daytime. */
const WAVE = {
  share: 0.07,
  length: 1400,
  period: 75 * MINUTE,
  peak: SIMULATED_START + 11 * HOUR,
  width: 5 * HOUR,
};

interface Instrument {
  station: Station;
  /** A receiver's calibration error, TECU. */
  offset: number;
  /** The steps for which it is off the air. */
  gap: [number, number];
}

function disturbance(time: number, { lat, lon }: Position): number {
  const along = 111 * (0.94 * lat + 0.3 * lon);
  const strength = WAVE.share * Math.exp(-(((time - WAVE.peak) / WAVE.width) ** 2));
  return strength * Math.sin(2 * Math.PI * (along / WAVE.length - (time - SIMULATED_START) / WAVE.period));
}

function chooseInstruments(): Instrument[] {
  const random = randomLcg(SEED);
  const chosen: Station[] = [];
  // The list has names for the working networks' sites, and none for most closed ones.
  const candidates = listedStations().filter((station) => contains(SOUTHERN_AFRICA, station));
  for (const station of [
    ...candidates.filter(({ name }) => name),
    ...candidates.filter(({ name }) => !name),
  ]) {
    const crowds = (other: Station): boolean =>
      other.kind === station.kind && distance(toPoint(other), toPoint(station)) < SPACING;
    if (!chosen.some(crowds) && (station.name || chosen.length < 10)) chosen.push(station);
  }
  return chosen.map((station) => {
    const from = Math.floor(random() * STEPS);
    const length = random() < 0.3 ? 5 + Math.floor(random() * 16) : 0;
    return { station, offset: 0.4 * (random() - 0.5), gap: [from, from + length] };
  });
}

/** A parabolic layer that holds the given content. */
function bottomsideOf(foF2: number, hmF2: number, content: number): Observation['bottomside'] {
  const nmF2 = nmF2FromFoF2(foF2);
  const thickness = (1.5 * content) / (nmF2 * TECU_PER_KM);
  const depths = Array.from({ length: 20 }, (_, i) => (19 - i) / 20);
  return {
    altitudes: depths.map((depth) => hmF2 - depth * thickness),
    ne: depths.map((depth) => nmF2 * (1 - depth ** 2)),
  };
}

function observe({ station, offset }: Instrument, time: number, noise: () => number): Observation {
  const model = loadClimatology().at({ time, lat: station.lat, lon: station.lon, f107: F107 });
  const wave = disturbance(time, station);
  // The day is a little denser than the climatology, more so towards the equator.
  const density = (1.08 + 0.006 * (station.lat + 29)) * (1 + wave);
  const rounded = (value: number): number => Math.round(value * 100) / 100;
  const record = { station: station.code, time };
  if (station.kind === 'gnss') {
    const tec = density * (model.bottomsideTec + model.topsideTec) + offset + TEC_NOISE * noise();
    return { ...record, tec: rounded(Math.max(0.1, tec)), tecSigma: TEC_NOISE };
  }
  const foF2 = rounded(model.foF2 * Math.sqrt(density) * (1 + 0.012 * noise()));
  const hmF2 = rounded(model.hmF2 * (1.02 - 0.6 * wave + 0.012 * noise()));
  const bottomsideTec = rounded(density * model.bottomsideTec * (1 + 0.03 * noise()));
  const scaleF2 = rounded(38 + 2 * noise());
  return {
    ...record,
    foF2,
    hmF2,
    bottomsideTec,
    scaleF2,
    bottomside: bottomsideOf(foF2, hmF2, bottomsideTec),
  };
}

/**
 * 4 April 2005 at the real station positions: the climatology with a travelling disturbance, noise
 * and gaps. It lives in memory only, and each quarter of an hour is made from its own seed on first use.
 */
export function simulatedDay(): Archive {
  const instruments = chooseInstruments();
  const made = new Map<number, Observation[]>();

  function recordsAt(step: number): Observation[] {
    let records = made.get(step);
    if (!records) {
      const noise = randomNormal.source(randomLcg((SEED + step * Math.SQRT2) % 1))();
      const onAir = instruments.filter(({ gap }) => step < gap[0] || step >= gap[1]);
      records = onAir.map((instrument) => observe(instrument, SIMULATED_START + step * EVERY, noise));
      made.set(step, records);
    }
    return records;
  }

  function observationsBetween(from: number, to: number): Observation[] {
    const first = Math.max(0, Math.ceil((from - SIMULATED_START) / EVERY));
    const last = Math.min(STEPS - 1, Math.floor((to - SIMULATED_START) / EVERY));
    return Array.from({ length: last - first + 1 }, (_, i) => recordsAt(first + i)).flat();
  }

  const whole = [{ from: SIMULATED_START, to: SIMULATED_START + DAY - EVERY }];
  return {
    simulated: true,
    revision: () => 'simulated',
    stations: listedStations,
    observationsBetween,
    observationsOf: (code, from, to) =>
      observationsBetween(from, to).filter(({ station }) => station === code),
    latestOf(code: string, time: number): Observation | undefined {
      for (let step = Math.min(STEPS - 1, Math.floor((time - SIMULATED_START) / EVERY)); step >= 0; step--) {
        const record = recordsAt(step).find(({ station }) => station === code);
        if (record) return record;
      }
      return undefined;
    },
    tecMapsAt: () => [],
    solarFluxBetween: () => [],
    coverage: () => ({ gnss: whole, ionosonde: whole, ionex: [] }),
  };
}
