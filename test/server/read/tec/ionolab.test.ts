import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fault } from '../../../support/faults.js';
import { recordsOf } from '../../../support/records.js';

const TEXT = readFileSync(fault('ionolab.txt'), 'utf8');
const SUTH = { station: 'SUTH', time: Date.UTC(2024, 2, 1, 10), lat: -32.38, lon: 20.81, tec: 31.2 };

it('gives each of two joined files its own receiver, and takes 999.99 as missing', async () => {
  const other = TEXT.replace('suth (lat: 32.38S, lon: 20.81E)', 'ALGO00CAN (lat: 45.96N, lon: 78.07W)');
  const { observations } = await recordsOf(TEXT + other, { timezone: 'SAST' });
  expect(observations).toEqual([SUTH, { ...SUTH, station: 'ALGO', lat: 45.96, lon: -78.07 }]);
});

it('does not take the start of a number that is cut off', async () => {
  const { observations, warnings } = await recordsOf(TEXT.replace('999.99\n', '03'));
  expect([observations, warnings]).toEqual([[SUTH], expect.stringContaining('cut off')]);
});

it('refuses slant TEC, and a position that cannot be read', async () => {
  await expect(recordsOf(TEXT.replace('# Time', '# SatID Time'))).rejects.toThrow('slant TEC');
  await expect(recordsOf(TEXT.replace('32.38S', 'NaN'))).rejects.toThrow('position cannot be read');
});
