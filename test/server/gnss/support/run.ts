import { expect } from 'vitest';
import { processGnss, type GnssOptions, type StationTec } from '../../../../server/gnss/process.js';
import { file } from './files.js';
import { rms } from './network.js';
import { trueTec } from './sky.js';

export const files = (texts: string[]) => texts.map((text, index) => file(`file${index}`, text));
export const run = (texts: string[], options?: GnssOptions) =>
  processGnss(files(texts), { threads: 1, ...options });
/** TECU RMS, against the simulated ionosphere. */
export const error = ({ report, values }: StationTec) =>
  rms(values.map(({ time, tec }) => tec - trueTec(report, time)));
export const meanSigma = ({ values }: StationTec) => rms(values.map(({ sigma }) => sigma));

export async function only(texts: string[], options?: GnssOptions) {
  const { days, failures } = await run(texts, options);
  expect(failures).toEqual([]);
  expect(days).toHaveLength(1);
  return days[0];
}
