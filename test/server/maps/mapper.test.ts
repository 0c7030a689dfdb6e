import { describe, expect, it } from 'vitest';
import { reconstructGiven } from '../../../server/maps/given.js';
import { Mapper } from '../../../server/maps/mapper.js';
import { sevenDigits } from '../../../server/maps/seven-digits.js';
import { simulatedDay } from '../../../server/maps/simulated-day.js';
import { magneticDip } from '../../../shared/fields/dip.js';
import { cellCentre } from '../../../shared/raster/grid.js';
import { PROFILE_NAMES } from '../../../shared/reconstruction/profiles/shape.js';
import { HOUR, MINUTE } from '../../../shared/time.js';
import { memoryArchive } from '../../support/memory-archive.js';

const time = Date.parse('2019-04-05T10:00Z');
const GRAHAMSTOWN = { lat: -33.3, lon: 26.5 };
const SUTHERLAND = { lat: -32.3802, lon: 20.8105 };
const mapperOf = (...args: Parameters<typeof memoryArchive>) => new Mapper(memoryArchive(...args));
const stateOf = (mapper: Mapper, code: string, request: object = {}) =>
  mapper.stations({ time, ...request }).features.find(({ properties }) => properties.code === code)!
    .properties;
const empty = mapperOf([]);

describe('when a station counts', () => {
  const tec = (minutes: number, value: number) => ({
    station: 'SUTH',
    time: time + minutes * MINUTE,
    tec: value,
  });

  it.each([
    ['interpolates across an hour', [tec(-20, 10), tec(40, 16)], 'used', 12],
    ['takes one observation 15 minutes old', [tec(-15, 10)], 'used', 10],
    ['takes the near one across a longer gap', [tec(-5, 10), tec(56, 30)], 'used', 10],
    ['does not bridge 61 minutes', [tec(-30, 10), tec(31, 16)], 'stale', 10],
    ['does not take one 16 minutes old', [tec(-16, 10)], 'stale', 10],
    ['shows one from 23 hours ago as stale', [tec(-23 * 60, 10)], 'stale', 10],
    ['calls a station last heard a year ago silent', [tec(-600_000, 10)], 'silent', null],
    ['calls a station with nothing silent', [], 'silent', null],
  ])('%s', (_, records, state, value) => {
    const mapper = mapperOf(records);
    expect(stateOf(mapper, 'SUTH')).toMatchObject({ state, tec: value });
    const { inputs, sources } = mapper.profile({ time, ...SUTHERLAND });
    expect(sources.tec).toBe(state === 'used' ? 'stations' : 'climatology');
    if (state === 'used') expect(inputs.tec).toBeCloseTo(value!, 1);
  });

  it.each([
    [10, 'rejected'],
    [25, 'used'],
    [999, 'used'],
    [-1, 'used'],
  ])('treats confidence %i as %s', (confidence, state) => {
    const mapper = mapperOf([{ station: 'GR13L', time, foF2: 7, confidence }]);
    expect(stateOf(mapper, 'GR13L').state).toBe(state);
    expect(mapper.profile({ time, ...GRAHAMSTOWN }).sources.peak).toBe(
      state === 'used' ? 'ionosondes' : 'climatology',
    );
  });

  it('lets a station weigh only on places near it', () => {
    const tromso = { code: 'TR169', name: '', kind: 'ionosonde' as const, lat: 69.6, lon: 19.2 };
    const mapper = mapperOf([{ station: 'TR169', time, foF2: 3 }], [tromso]);
    expect(mapper.profile({ time, ...tromso }).inputs.foF2).toBeCloseTo(3, 1);
    expect(mapper.profile({ time, ...tromso }).sources.peak).toBe('ionosondes');
    expect(mapper.profile({ time, ...GRAHAMSTOWN }).sources.peak).toBe('climatology');
    expect(mapper.profile({ time, ...GRAHAMSTOWN }).inputs).toEqual(
      empty.profile({ time, ...GRAHAMSTOWN }).inputs,
    );
  });

  it('leaves no trace of an excluded station', () => {
    const kept = { station: 'HRAO', time, tec: 15 };
    const both = mapperOf([kept, tec(0, 19)]);
    const expected = mapperOf([kept]).profile({ time, ...SUTHERLAND }).inputs;
    expect(both.profile({ time, ...SUTHERLAND, exclude: ['SUTH'] }).inputs).toEqual(expected);
    expect(both.profile({ time, ...SUTHERLAND, stations: ['HRAO'] }).inputs).toEqual(expected);
    expect(stateOf(both, 'SUTH', { stations: ['HRAO'] }).state).toBe('excluded');
    expect(both.leaveOneOut({ time }).find(({ station }) => station === 'SUTH')).toMatchObject({
      measured: 19,
      predicted: expected.tec,
      background: empty.profile({ time, ...SUTHERLAND }).inputs.tec,
    });
    expect(() => both.profile({ time, ...SUTHERLAND, exclude: ['NOPE'] })).toThrow(/exclude.*NOPE/);
  });
});

describe('the inputs', () => {
  it('rest on the climatology alone, and say so, with no data', () => {
    const { sources, basis, status } = empty.profile({ time, ...GRAHAMSTOWN });
    expect(status).toBe('ok');
    expect(sources).toEqual({
      tec: 'climatology',
      peak: 'climatology',
      uth: 'climatology',
      simulated: false,
    });
    expect(basis.summary).toBe('TEC: climatology; peak: climatology; UTH: climatology');
  });

  it('take every measured value at a lone ionosonde', () => {
    const measured = { foF2: 8.1, hmF2: 301, bottomsideTec: 5.5, uth: 900 };
    const { inputs, sources, sounding } = mapperOf([
      { station: 'GR13L', time, ...measured, scaleF2: 40 },
    ]).profile({
      time,
      ...GRAHAMSTOWN,
      altitudes: [300, 301, 381],
    });
    for (const [name, value] of Object.entries(measured))
      expect(inputs[name as 'uth'] / value).toBeCloseTo(1, 2);
    expect(sources).toMatchObject({ peak: 'ionosondes', uth: 'stations' });
    // Two scale heights up, an alpha-Chapman layer is exp((1 - 2 - e^-2) / 2) of its peak.
    expect(sounding!.chapman![0]).toBeNull();
    expect(sounding!.chapman![2]! / (1.24e10 * 8.1 ** 2)).toBeCloseTo(0.56685, 4);
  });

  it('take the bottomside from B0 and B1 where there is no profile', () => {
    // With B1 = 1 the integral of exp(-x) / cosh x is ln 2.
    const record = { station: 'GR13L', time, foF2: 8, hmF2: 400, b0: 60, b1: 1 };
    const { inputs } = mapperOf([record]).profile({ time, ...GRAHAMSTOWN });
    expect(inputs.bottomsideTec! / ((1.24e10 * 64 * 60e3 * Math.LN2) / 1e16)).toBeCloseTo(1, 2);
  });

  it("scale foF2 by TEC's departure from the day's median, not by a constant offset", () => {
    const model = (at: number) => empty.profile({ time: at, ...SUTHERLAND }).inputs;
    const day = Array.from({ length: 24 }, (_, hour) => time + (hour - 10) * HOUR);
    const profileWith = (enhancement: number) =>
      mapperOf(
        day.map((at) => ({
          station: 'SUTH',
          time: at,
          tec: model(at).tec! * (at === time ? enhancement : 1) + 5,
        })),
      ).profile({ time, ...SUTHERLAND });
    expect(profileWith(1).inputs.foF2 / model(time).foF2).toBeCloseTo(1, 2);
    expect(profileWith(1.44).inputs.foF2 / model(time).foF2).toBeCloseTo(1.2, 2);
    expect(profileWith(1.44).sources.peak).toBe('tec');
  });

  it("have the model's dip at the peak", () => {
    const { inputs } = empty.profile({ time, lat: -23.7, lon: 31.2 });
    expect(Math.abs(inputs.dip - magneticDip(time, -23.7, 31.2, inputs.hmF2))).toBeLessThan(0.15);
  });

  it('mask a cell whose TEC is below its bottomside content', () => {
    const mapper = mapperOf([
      { station: 'GR13L', time, foF2: 10, bottomsideTec: 9 },
      { station: 'GRHM', time, tec: 5 },
    ]);
    expect(mapper.profile({ time, ...GRAHAMSTOWN })).toMatchObject({
      status: 'tec-not-above-bottomside',
      solution: null,
    });
    const grid = mapper.grid({ time, layer: 'topsideTec', bbox: [26, -34, 27, -33], step: 1 });
    expect(grid).toMatchObject({ values: [null], masked: { 'tec-not-above-bottomside': 1 } });
  });

  it('follow the archive when it changes', () => {
    const records = [{ station: 'SUTH', time, tec: 20 }];
    const mapper = mapperOf(records);
    expect(mapper.fields({ time }).basis.summary).toContain('TEC: 1 station;');
    records.push({ station: 'HRAO', time, tec: 21 });
    expect(mapper.fields({ time }).basis.summary).toContain('TEC: 2 stations;');
  });
});

describe('an IONEX background', () => {
  const map = (at: number, west: number, columns: number, tec: (lon: number) => number) => ({
    time: at,
    west,
    north: -10,
    lonStep: 5,
    latStep: 40,
    columns,
    rows: 2,
    tec: Float32Array.from({ length: 2 * columns }, (_, i) => tec(west + 5 * (i % columns))),
  });
  const pair = (
    name: string,
    west: number,
    columns: number,
    tec: (lon: number, hours: number) => number,
  ) => ({
    name,
    centre: 'tst',
    product: 'final' as const,
    before: map(time - HOUR, west, columns, (lon) => tec(lon, -1)),
    after: map(time + HOUR, west, columns, (lon) => tec(lon, 1)),
  });

  it('moves a crest with the Sun instead of blurring it', () => {
    const crest = pair('crest', -180, 73, (lon, hours) => (lon === 25 - 15 * hours ? 40 : 10));
    const { inputs, sources, basis } = mapperOf([], [], [crest]).profile({ time, lat: -30, lon: 25 });
    expect(inputs.tec).toBeCloseTo(40, 5);
    expect(sources.tec).toBe('ionex');
    expect(basis.inputs.tec).toContain('crest');
  });

  it('fills the holes of a preferred map from the next', () => {
    const maps = [
      pair('holed', -180, 73, (lon) => (lon >= 0 && lon <= 20 ? NaN : 10)),
      pair('whole', -180, 73, () => 22),
    ];
    const at = (lon: number) => mapperOf([], [], maps).profile({ time, lat: -30, lon });
    expect([at(10).inputs.tec, at(26.5).inputs.tec]).toEqual([expect.closeTo(22, 5), expect.closeTo(10, 5)]);
    expect(at(10).basis.inputs.tec).toBe('IONEX TST final (whole)');
  });

  it('uses a regional map only where it reaches, and warns of the rest', () => {
    const mapper = mapperOf([], [], [pair('regional', 20, 3, () => 22)]);
    expect(mapper.profile({ time, ...GRAHAMSTOWN }).inputs.tec).toBeCloseTo(22, 5);
    expect(mapper.profile({ time, lat: -30, lon: 30 }).inputs.tec).toBeCloseTo(22, 5);
    expect(mapper.profile({ time, lat: -30, lon: 16 }).sources.tec).toBe('climatology');
    expect(mapper.fields({ time }).warnings.join()).toContain('only part');
  });
});

describe('the simulated day', () => {
  const mapper = new Mapper(simulatedDay());
  const noon = Date.parse('2005-04-04T10:00Z');

  it.each(PROFILE_NAMES)('has cells that agree with the %s profile at their centres', (profile) => {
    const grid = mapper.grid({ time: noon, layer: 'ne', altitude: 700, profile });
    expect([grid.columns, grid.rows, grid.masked]).toEqual([190, 150, {}]);
    for (let cell = 0; cell < grid.values.length; cell += 1499) {
      const centre = cellCentre(grid, Math.floor(cell / 190), cell % 190);
      const [ne] = mapper.profile({ time: noon, ...centre, altitudes: [700], profile }).ne;
      expect(grid.values[cell]! / ne!).toBeCloseTo(1, 4);
    }
  });

  it('is labelled, has gaps, and is the same in whatever order it is read', () => {
    const { sources, warnings } = mapper.fields({ time: noon });
    expect(sources).toEqual({ tec: 'stations', peak: 'ionosondes', uth: 'climatology', simulated: true });
    expect(warnings[0]).toMatch(/^Simulated/);
    const stations = mapper.stations({ time: noon });
    expect(stations.features.some(({ properties }) => properties.state === 'stale')).toBe(true);
    const other = new Mapper(simulatedDay());
    other.stations({ time: noon + 7 * HOUR });
    expect(other.stations({ time: noon })).toEqual(stations);
  });

  it('is solved in every cell at every hour', () => {
    for (let hour = -10; hour < 14; hour++) {
      expect(mapper.grid({ time: noon + hour * HOUR, layer: 'scaleHeight', step: 0.5 }).masked).toEqual({});
    }
  });
});

describe('a reconstruction from given inputs', () => {
  it('works anywhere when nothing is missing', () => {
    const reply = reconstructGiven({
      foF2: 9.43,
      hmF2: 399,
      tec: 43.838,
      bottomsideTec: 13.724,
      uth: 586,
      dip: -40.1,
    });
    expect(reply.solution!.scaleHeight).toBeCloseTo(59.446301, 5);
    expect(reply.sources).toEqual({ tec: 'given', peak: 'given', uth: 'given', simulated: false });
  });

  it("fills UTH, dip and the bottomside near IRI-2020's for Grahamstown, and says so", () => {
    const given = {
      foF2: 8.33,
      hmF2: 253,
      tec: 23,
      time: Date.parse('2005-04-04T10:14Z'),
      ...GRAHAMSTOWN,
      f107: 88,
    };
    const { inputs, sources, basis } = reconstructGiven(given);
    expect(Math.abs(inputs.uth / 1065 - 1)).toBeLessThan(0.05);
    expect(Math.abs(inputs.bottomsideTec! / 6.5 - 1)).toBeLessThan(0.15);
    expect(Math.abs(inputs.dip + 64)).toBeLessThan(2);
    expect(sources.uth).toBe('climatology');
    expect(basis.inputs.bottomsideTec).toContain('climatology');
  });

  it('names what it cannot fill', () => {
    const given = { foF2: 8, hmF2: 253, topsideTec: 15 };
    expect(() => reconstructGiven(given)).toThrow(/uth.*time, lat and lon/);
  });
});

it.each([0, 1.23456789e11, -63.123456789, 9.9999999, 4.2e-9])('rounds %f as toPrecision does', (value) => {
  expect(sevenDigits(value)).toBe(Number(value.toPrecision(7)));
});
