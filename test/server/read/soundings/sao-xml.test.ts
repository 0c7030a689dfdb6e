import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fault } from '../../../support/faults.js';
import { recordsOf } from '../../../support/records.js';

const TEXT = readFileSync(fault('GR13L_2024061100000_SAO.XML'), 'utf8');
const RECORD = /<SAORecord [^]*<\/SAORecord>\n/.exec(TEXT)![0];
const SOUNDING = {
  station: 'GR13L',
  time: Date.UTC(2024, 2, 1, 10),
  lat: -33.3,
  lon: 26.5,
  foF2: 8.2,
  hmF2: 300,
};
const LIST = '<CharacteristicList>';

it.each([
  ['T10:00:00.000Z', ' -061 10:00:00.000', {}],
  [/ Name="\w+"/g, '', {}],
  ['Val="8.2" Units="MHz"', 'Val="8200" Units="kHz"', {}],
  [LIST, `${LIST}<Modeled Name="foF2" Val="5" Units="MHz"/><URSI ID="71" Name="TEC" Val="25"/>`, {}],
  [LIST, `${LIST}<!-- <URSI ID="00" Val="5"/> -->`, {}],
  ['"auto"', '"manual"', { confidence: 999 }],
  [
    LIST,
    `<SystemInfo><AutoScaler ArtistFlags="1 0 0 0 0 0 0 0 0 55 0"/></SystemInfo>${LIST}`,
    { confidence: 10 },
  ],
  [
    LIST,
    `<SystemInfo><AutoScaler ArtistFlags="1 0 0 0 0 0 0 0 255 0"/></SystemInfo>${LIST}`,
    { confidence: 10 },
  ],
  [LIST, `<SystemInfo><Comments>Confidence: 15%</Comments></SystemInfo>${LIST}`, { confidence: 15 }],
  [LIST, `${LIST}<Custom Name="C-score" Val="20" Units="%"/>`, { confidence: 20 }],
  ['Val="8.2"', 'Val="8.2" QL="D"', { foF2: undefined }],
  ['Val="300.0"', 'Val="9999.000"', { hmF2: undefined }],
])('reads a record in which %s became %s', async (from, to, changes) => {
  expect((await recordsOf(TEXT.replace(from, to))).observations).toEqual([{ ...SOUNDING, ...changes }]);
});

it('sums the profile up to the peak', async () => {
  const profile = `<ProfileList><Profile><Tabulated><AltitudeList>200 300 400</AltitudeList>
    <ProfileValueList Name="PlasmaDensity" Units="cm-3">2e5 8e5 6e5</ProfileValueList></Tabulated></Profile></ProfileList>`;
  const { observations } = await recordsOf(TEXT.replace('</SAORecord>', `${profile}$&`));
  // 100 km at a mean of 5e11 m^-3.
  expect(observations[0].bottomsideTec).toBe(5);
});

it.each([
  ['"Ionosonde"', '"Model"', "a model's"],
  ['</CharacteristicList>', '', 'not well-formed'],
  ['"-33.3"', '"(33.3)"', 'position cannot be read'],
  ['2024-03-01', '2024-02-30', 'time'],
])('skips a record in which %s became %s, and reads the next', async (from, to, cause) => {
  const { observations, skips } = await recordsOf(TEXT.replace(RECORD, RECORD.replace(from, to) + RECORD));
  expect([observations, skips]).toEqual([[SOUNDING], [expect.stringMatching(`^3: .*${cause}`)]]);
});

it('keeps the whole records of a file that is cut off', async () => {
  const { observations, warnings } = await recordsOf(TEXT.replace('</SAORecordList>', RECORD.slice(0, 250)));
  expect([observations, warnings]).toEqual([[SOUNDING], expect.stringContaining('cut off at line 9')]);
});
