import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Mapper } from '../../../../server/maps/mapper.js';
import { fileFromBytes } from '../../../../server/read/unpack/bytes.js';
import { EMPTY_ARCHIVE } from '../../../../server/maps/empty-archive.js';
import { profilesIn } from '../../../../server/read/densities/registry.js';
import { validateProfiles } from '../../../../server/validate/validate-profiles.js';
import { FormatError, TopsideError } from '../../../../shared/errors.js';
import { ionPrfFile } from './ionprf-file.js';

const read = (content: string | Buffer) => profilesIn(fileFromBytes('file', Buffer.from(content)));

const ALTITUDES = [700, 600, 500, 400, 300, 200];
const OCCULTATION = ionPrfFile(ALTITUDES, [3e4, 7e4, 2e5, 5e5, 1e6, -999]);
const BY_ALTITUDE = `profile,time,lat,lon,altitude,ne
a,2019-04-05T10:00:00Z,-30,25,300,1e12
b,2019-04-05T10:00:00Z,-31,26,280,4e11
a,2019-04-05T10:01:00Z,-29,24,400,5e11
a,2019-04-05T09:59:00Z,-31,26,200,3e11
a,2019-04-05T10:02:00Z,-28,23,500,2e11
`;
const BY_PROFILE = `time,lat,lon,foF2,hmF2,topsideTec,measured450,iri450,iriAlone450,measured800
,-,-,-,-,-,,,,
2019-04-05T10:00:00Z,-30,25,10,300,20,4e11,5e11,6e11,
`;

describe('an ionPrf file', () => {
  it('gives rising densities per m^3, without fill values, at the time and place of the peak', async () => {
    const [{ time, lat, lon, samples }] = await read(OCCULTATION);
    expect([time, lat, lon]).toEqual([Date.UTC(2019, 3, 5, 10, 7, 30), -30, 25]);
    expect(samples.map(({ altitude }) => altitude)).toEqual([300, 400, 500, 600, 700]);
    expect(samples[0].ne).toBe(1e12);
  });

  it.each([
    [{ name: 'Ref' }, /no variable ELEC_dens/],
    [{ unit: 'el/m3' }, /not ionPrf's unit/],
    [{ edmaxlat: -999 }, /edmaxlat/],
    [{ month: 2, day: 30 }, /2019-02-30/],
  ])('with %o is refused', async (changes, cause) => {
    await expect(read(ionPrfFile(ALTITUDES, ALTITUDES, changes))).rejects.toThrow(cause);
  });

  it('is refused wherever it is cut off', async () => {
    for (let length = 4; length < OCCULTATION.length; length++)
      await expect(read(OCCULTATION.subarray(0, length))).rejects.toThrow(/cut off/);
  });
});

describe('a table with a row for each altitude', () => {
  it('joins the rows of a named profile, at the time and place of its peak', async () => {
    const [a, b] = await read(BY_ALTITUDE);
    expect(a).toMatchObject({ name: 'file, line 2', time: Date.UTC(2019, 3, 5, 10), lat: -30, lon: 25 });
    expect(a.samples.map(({ altitude }) => altitude)).toEqual([200, 300, 400, 500]);
    expect(b.samples).toEqual([{ altitude: 280, ne: 4e11 }]);
  });

  it("tells profiles apart by time, and reads a spreadsheet's units and decimal commas", async () => {
    const profiles = await read(
      '\ufeffTime;Height (km);Ne (cm^-3);UTH\r\n2019-04-05 10:00;300,5;1,5E+06;900\r\n' +
        '2019-04-05 10:00;400;5,0E+05;\r\n2019-04-05 11:00;300;9,0E+05;\r\n',
    );
    expect(profiles).toHaveLength(2);
    expect(profiles[0]).toMatchObject({ uth: 900, samples: [{ altitude: 300.5, ne: 1.5e12 }, { ne: 5e11 }] });
  });

  it.each([
    ['altitude,ne\n300,1e12\n400,5e11\n300,9e11\n', /lines 2 and 4 are both at 300 km/],
    ['altitude,ne,uth\n300,1e12,900\n400,5e11,950\n', /two values of uth/],
    ['lat,lon,altitude,ne\n-30,25,300,1e12\n-31,25,400,5e11\n', /add a column "profile"/],
    ['altitude,ne\n300,lots\n', /line 2.*not a number/],
    ['altitude,ne\n', /no row/],
    ['nmF2,hmF2\n1e12,300\n', /no measured densities/],
    ['station,time,tec\nSUTH,2019-04-05T10:00:00Z,20\n', /altitude/],
  ])('refuses %j', async (table, cause) => {
    await expect(read(table)).rejects.toThrow(cause);
    await expect(read(table)).rejects.toBeInstanceOf(FormatError);
  });
});

it("reads a row for each profile at any altitudes, with other models' values beside them", async () => {
  expect(await read(BY_PROFILE)).toMatchObject([
    {
      nmF2: 1.24e12,
      topsideTec: 20,
      samples: [{ altitude: 450, ne: 4e11, models: { iri: 5e11, iriAlone: 6e11 } }],
    },
  ]);
});

it.each([
  ['an ionPrf file', OCCULTATION, fc.nat(255)],
  ['a table by altitude', Buffer.from(BY_ALTITUDE), fc.constantFrom(...Buffer.from('0129e-.,;"\n x'))],
  ['a table by profile', Buffer.from(BY_PROFILE), fc.constantFrom(...Buffer.from('0129e-.,;"\n x'))],
])('ends in finite scores or a named error, however %s is damaged', async (_, whole, byte) => {
  const mapper = new Mapper(EMPTY_ARCHIVE);
  const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), byte), { minLength: 1, maxLength: 3 });
  let scored = 0;
  await fc.assert(
    fc.asyncProperty(damage, async (changes) => {
      const bytes = Buffer.from(whole);
      for (const [at, value] of changes) bytes[at] = value;
      const profiles = await read(bytes).catch((error) => {
        expect(error).toBeInstanceOf(TopsideError);
        return [];
      });
      const { shape, map } = await validateProfiles(profiles, mapper);
      const scores = [...shape.models, ...map.models].flatMap(({ overall }) => Object.values(overall ?? {}));
      expect(scores.every(Number.isFinite)).toBe(true);
      scored += shape.profiles;
    }),
    { numRuns: 200 },
  );
  expect(scored).toBeGreaterThan(10);
});
