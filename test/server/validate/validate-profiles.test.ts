import { median, range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { CASES, readCases } from '../../accuracy/cases.js';
import { crossValidate } from '../../accuracy/cross-validation.js';
import { Mapper } from '../../../server/maps/mapper.js';
import type { Comparison } from '../../../server/validate/results.js';
import { EMPTY_ARCHIVE } from '../../../server/maps/empty-archive.js';
import type { MeasuredProfile } from '../../../server/read/densities/measured.js';
import { readProfiles } from '../../../server/read/densities/read-profiles.js';
import { score, scoreModel } from '../../../server/validate/scores.js';
import { Tallies } from '../../../server/validate/tallies.js';
import { PROFILE_NAMES } from '../../../shared/reconstruction/profiles/shape.js';
import { shapeInputs } from '../../../server/validate/shape-inputs.js';
import { contentUpTo, topsideOf } from '../../../server/validate/topside.js';
import { validateProfiles } from '../../../server/validate/validate-profiles.js';
import { FITTED_LAW } from '../../../shared/reconstruction/profiles/varying.js';
import { memoryArchive } from '../../support/memory-archive.js';
import { describeRealData, realData, reference } from '../../support/real-data.js';

const TIME = Date.UTC(2019, 3, 5, 10);
const validate = (profiles: MeasuredProfile[], archive = EMPTY_ARCHIVE) =>
  validateProfiles(profiles, new Mapper(archive));
const modelOf = ({ models }: Comparison, name: string) => models.find(({ model }) => model === name)!;

/** 1e12 m^-3 at 300 km over Grahamstown, falling by e every 100 km on either side. */
function measured(changes: Partial<MeasuredProfile> = {}, altitudes = range(195, 800, 35)): MeasuredProfile {
  const samples = altitudes.map((altitude) => ({
    altitude,
    ne: 1e12 * Math.exp(-Math.abs(altitude - 300) / 100),
  }));
  return { name: 'one', time: TIME, lat: -33.3, lon: 26.5, samples, atSetHeights: false, ...changes };
}

describe('a measured topside', () => {
  it('is interpolated and integrated exactly where it is exponential', () => {
    const { nmF2, hmF2, targets, curve } = topsideOf(measured(), [250, 400, 900]);
    expect([nmF2, hmF2, targets.length]).toEqual([1e12, 300, 1]);
    expect(targets[0].ne / 1e12).toBeCloseTo(Math.exp(-1), 12);
    expect(contentUpTo(curve, 700)).toBeCloseTo(10 * (1 - Math.exp(-4)), 10);
  });

  it('does not take sporadic E for the peak', () => {
    expect(topsideOf(measured({ samples: [{ altitude: 105, ne: 3e12 }, ...measured().samples] })).hmF2).toBe(
      300,
    );
  });

  it('is not scored in the poor top of an occultation, and from a low orbit is scored lower down', () => {
    const { targets } = topsideOf(measured({ trustedUpTo: 485 }));
    expect(targets.map(({ altitude }) => altitude)).toEqual([350, 400, 450]);
  });

  it("is scored where the file has IRI's values, or with them interpolated to the altitudes asked for", () => {
    const samples = measured().samples.map((each) => ({ ...each, models: { iriAlone: 2 * each.ne } }));
    const { targets, under } = topsideOf(measured({ samples }));
    expect([...under, ...targets]).toEqual(samples);
    const [asked] = topsideOf(measured({ samples }), [400]).targets;
    expect(asked.models!.iriAlone! / 2e12).toBeCloseTo(Math.exp(-1), 12);
  });

  it('is not interpolated across a wide gap', () => {
    const { targets } = topsideOf(measured({}, [250, 300, 380, 450, 700]));
    expect(targets.map(({ altitude }) => altitude)).toEqual([400, 700]);
  });

  it("has the climatology's content added above its top, and more of it the lower that is", () => {
    const [high, low] = [790, 600].map((trustedUpTo) => {
      const { inputs, modelledShare } = shapeInputs(measured({ trustedUpTo }), topsideOf(measured()));
      const own = 10 * (1 - Math.exp((300 - trustedUpTo) / 100));
      expect(inputs.topsideTec * (1 - modelledShare!)).toBeCloseTo(own, 8);
      return inputs.topsideTec - own;
    });
    expect(high).toBeGreaterThan(1);
    expect(low).toBeGreaterThan(high);
  });
});

it('scores by the median, the median size and its 90th percentile, in per cent', () => {
  expect(score([-0.5, -0.3, 0.1, 0.2, 0.4, 1.5])).toEqual({ count: 6, bias: 15, error: 35, error90: 100 });
});

it('finds a bias of +25% in Epstein profiles measured a fifth low, at their local time', async () => {
  const profiles = reference('epstein.csv').map((row) =>
    measured({
      lon: -100,
      nmF2: 1.24e10 * Number(row.foF2) ** 2,
      hmF2: Number(row.hmF2),
      topsideTec: Number(row.tec) - Number(row.bottomsideTec),
      uth: Number(row.uth),
      dip: Number(row.dip),
      samples: [{ altitude: 450, ne: 0.8 * Number(row.expectedNe450) }],
      atSetHeights: true,
    }),
  );
  const { shape, map } = await validate(profiles);
  expect(modelOf(shape, 'epstein')).toMatchObject({
    overall: { count: 40, bias: 25, error: 25, error90: 25 },
    byAltitude: [{ altitude: 450 }],
    byLocalTime: [{ fromHour: 3, toHour: 6 }],
  });
  expect(map.profiles).toBe(40);
});

it('lets the store change the score of the map and not that of the shape, and says what the map rests on', async () => {
  const sounding = { station: 'GR13L', time: TIME, foF2: 8.98, hmF2: 300 };
  const alone = await validate([measured()]);
  const informed = await validate([measured()], memoryArchive([sounding]));
  expect(informed.shape).toEqual(alone.shape);
  expect(alone.map.restsOn[0].text).toContain('peak: climatology');
  expect(informed.map.restsOn[0].text).toContain('peak: 1 ionosonde');
  expect(informed.map.warnings.map(({ text }) => text).join()).toContain('No TEC is measured');
  expect(alone.map.peak!.foF2.error).toBeGreaterThan(10);
  expect(informed.map.peak!.foF2.error).toBeLessThan(2);
});

describe('a track', () => {
  const archive = memoryArchive([{ station: 'GR13L', time: TIME, foF2: 8.98, hmF2: 300 }]);
  const point = (lat: number, lon: number, altitude: number, ne: number, platform: string) =>
    measured({
      lat,
      lon,
      platform,
      inSitu: true,
      samples: [{ altitude, ne, models: { iriAlone: 1.5 * ne } }],
    });

  it.each(PROFILE_NAMES)(
    "is scored against the %s profile that a user gets, and that one's sigma",
    async (profile) => {
      const track = (
        [
          [-33, 26, 412, 'A'],
          [-30, 28, 420, 'A'],
          [40, -105, 838, 'B'],
        ] as const
      ).map(([lat, lon, altitude, platform]) => {
        const { ne } = new Mapper(archive).profile({ time: TIME, lat, lon, altitudes: [altitude], profile });
        return point(lat, lon, altitude, ne[0]! / (platform === 'A' ? 1.01 : 0.001), platform);
      });
      const { map, shape, inSitu } = await validate(track, archive);
      expect([inSitu, shape.profiles, shape.skipped]).toEqual([3, 0, []]);
      expect(modelOf(map, 'iriAlone').overall).toMatchObject({ count: 3, error: 50 });
      expect(modelOf(map, profile)).toMatchObject({
        byCampaign: [
          { campaign: 'A 2019-04', count: 2, bias: 1, overIri: 0.02, withinSigma: 100 },
          { campaign: 'B 2019-04', count: 1, bias: -99.9, withinSigma: 0 },
        ],
        byAltitude: [{ altitude: 400 }, { altitude: 850 }],
        byDip: [{ fromDip: 60, toDip: 75, count: 3 }],
        byLocalTime: [{ fromHour: 3 }, { fromHour: 9 }],
      });
    },
  );

  it('is skipped where its densities are per cm^3 and do not say so', async () => {
    const { map } = await validate([point(-33, 26, 412, 1.2e6, 'A')]);
    expect(map).toMatchObject({ profiles: 0, skipped: [{ text: expect.stringContaining('cm^-3') }] });
  });
});

it("compares with IRI only on the densities that have IRI's value", () => {
  const at = { campaign: 'A', altitude: 400, dip: 60 };
  const misses = [{ at, relative: 0.1, iri: -0.4 }, ...[0.8, 0.9].map((relative) => ({ at, relative }))];
  expect(scoreModel('best', 'best', misses).overall).toMatchObject({ error: 80, overIri: 0.25 });
});

it('counts remarks that differ only in their numbers as one', () => {
  const tallies = new Tallies();
  tallies.add(['F10.7 of 2017-01-01 is 72 sfu, at 450 km.', 'Other.'], 'a');
  tallies.add(['F10.7 of 2017-01-02 is 73.5 sfu, at 450 km.'], 'b');
  expect(tallies.commonestFirst()).toEqual([
    { text: 'F10.7 of … is … sfu, at 450 km.', profiles: 2, first: 'a' },
    { text: 'Other.', profiles: 1, first: 'a' },
  ]);
});

it('counts the densities of a profile with no solution apart, and says why', async () => {
  const { shape } = await validate([measured({ dip: 1 })]);
  expect(modelOf(shape, 'varying')).toMatchObject({ overall: null, unscored: 4 });
  expect(shape.warnings.filter(({ text }) => text.includes('dip equator'))).toMatchObject([{ profiles: 1 }]);
});

const scaled = (factor: (altitude: number) => number) =>
  measured({
    samples: measured().samples.map(({ altitude, ne }) => ({ altitude, ne: ne * factor(altitude) })),
  });

it.each([
  [/cm\^-3/, scaled(() => 1e-6)],
  [/not positive/, scaled((altitude) => (altitude > 600 ? -1 : 1))],
  [/under 200 km above the peak/, measured({}, [250, 300, 380, 450])],
  [/peak is outside 150 to 650 km/, measured({}, [700, 750, 800])],
  [/no F2 peak/, measured({ samples: [] })],
  [/no F2 peak/, measured({}, [100, 120])],
  [/no time and position/, measured({ time: undefined })],
  [/NmF2 or hmF2 is missing/, measured({ hmF2: 300 })],
])('skips a profile with the reason %s', async (reason, profile) => {
  const { shape } = await validate([profile]);
  expect(shape).toMatchObject({
    profiles: 0,
    skipped: [{ first: 'one', text: expect.stringMatching(reason) }],
  });
});

describeRealData('the COSMIC cases', () => {
  it('give the known errors of Epstein, IRI and NeQuick', async () => {
    const { shape } = await validate(await readCases(realData(CASES)));
    const error = (name: string, decimals: number) => modelOf(shape, name).overall!.error.toFixed(decimals);
    expect(['epstein', 'iri', 'nequick'].map((name) => error(name, 1))).toEqual(['37.8', '24.2', '21.7']);
  });

  it('are met by the varying shape to 7% on the days left out of its fit, and give its law', async () => {
    const { folds, heldOutError, law } = crossValidate(await readCases(realData(CASES)));
    expect(folds).toHaveLength(3);
    expect(heldOutError).toBeLessThanOrEqual(7);
    expect(law).toEqual(FITTED_LAW);
  });

  it('agree with what is read from their ionPrf files', async () => {
    const cases = await readCases(realData(CASES));
    const refuse = (file: string, text: string) => expect.fail(`${file}: ${text}`);
    const contentErrors = [];
    for await (const profile of readProfiles([realData('cosmic/ionPrf')], {
      onNote: refuse,
      onFailure: refuse,
    })) {
      const known = cases.find(({ lat, lon }) => Math.hypot(lat - profile.lat!, lon - profile.lon!) < 0.01)!;
      const topside = topsideOf(profile);
      const { inputs } = shapeInputs(profile, topside);
      expect(Math.abs(profile.time! - known.time)).toBeLessThan(60_000);
      expect(inputs.nmF2 / known.nmF2).toBeCloseTo(1, 3);
      expect(inputs.hmF2).toBeCloseTo(known.hmF2, 0);
      expect(Math.abs(inputs.dip - known.dip)).toBeLessThan(1);
      topside.targets.forEach(({ ne }, i) => expect(ne / known.samples[i].ne).toBeCloseTo(1, 2));
      contentErrors.push(Math.abs(inputs.topsideTec / known.topsideTec - 1));
    }
    expect(contentErrors).toHaveLength(59);
    expect(median(contentErrors)).toBeLessThan(0.03);
  });
});
