import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fault } from '../../../support/faults.js';
import { recordsOf } from '../../../support/records.js';

const TEXT = readFileSync(fault('GR13L_export.txt'), 'utf8');
const SOUNDINGS = [
  { station: 'GR13L', time: Date.UTC(2024, 2, 1, 10), foF2: 9.125, hmF2: 301.5, confidence: 95 },
  { station: 'GR13L', time: Date.UTC(2024, 2, 1, 10, 15), foF2: 4.2, hmF2: 410, confidence: 10 },
];

it.each(['GR13L_export.txt', '2024 gr13l.TXT', 'Grahamstown-2024.txt', 'GR13L/march.txt'])(
  'takes the station from the name %s',
  async (name) => {
    expect((await recordsOf(TEXT, { name, timezone: 'SAST' })).observations).toEqual(SOUNDINGS);
  },
);

it.each(['export.txt', 'GR13L-HE13N.txt'])('is refused under the name %s', async (name) => {
  await expect(recordsOf(TEXT, { name })).rejects.toThrow('only its name gives the station');
});

it("leaves out the ionosonde's own TEC, and a row whose two dates disagree", async () => {
  const text = TEXT.replace('foE', 'TEC').replace('(061) 10:15', '(062) 10:15');
  const { observations, skips } = await recordsOf(text, { name: 'XY13L.txt' });
  expect(observations).toEqual([{ ...SOUNDINGS[0], station: 'XY13L' }]);
  expect(skips).toEqual([expect.stringContaining('own TEC'), expect.stringMatching(/^4: the time/)]);
});
