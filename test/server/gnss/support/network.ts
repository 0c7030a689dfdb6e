import { listedStations } from '../../../../server/read/stations/station-list.js';
import { seededRandom, type SimulatedStation } from './receiver.js';

/** Real sites spread evenly through the list of those in South Africa, with biases of up to 25 ns. */
export function simulatedNetwork(count: number): SimulatedStation[] {
  const { uniform } = seededRandom(40);
  const sites = listedStations().filter(
    ({ code, kind, lat, lon }) =>
      kind === 'gnss' && code.length === 4 && lat < -22 && lat > -35 && lon > 16 && lon < 33,
  );
  return Array.from({ length: count }, (_, index) => {
    const { code, lat, lon } = sites[Math.floor((index * sites.length) / count)];
    return { code, lat, lon, bias: 50 * uniform() - 25 };
  });
}

export const rms = (values: number[]) => Math.hypot(...values) / Math.sqrt(values.length);
