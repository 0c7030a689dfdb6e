import { describe, expect, it } from 'vitest';
import { Mapper } from '../../../server/maps/mapper.js';
import { RADIANS } from '../../../shared/angles.js';
import { type Bbox, cellCentre, type Position } from '../../../shared/raster/grid.js';
import { sampleLattice } from '../../../shared/raster/lattice.js';
import { DAY, HOUR } from '../../../shared/time.js';
import { memoryArchive } from '../../support/memory-archive.js';
import { globalMap, pairOf } from '../../support/tec-maps.js';

const time = Date.parse('2019-04-05T10:00Z');
const GLOBE: Bbox = [-180, -90, 180, 90];
const field = ({ lat, lon }: Position) => 25 + 10 * Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS);
const receiver = (code: string, lat: number, lon: number) => ({
  code,
  name: '',
  kind: 'gnss' as const,
  lat,
  lon,
});
const empty = new Mapper(memoryArchive([]));

describe('a global map', () => {
  const mapped = new Mapper(memoryArchive([], [], [pairOf('final', globalMap(time, field))]));
  const withStations = new Mapper(
    memoryArchive(
      [
        { station: 'FIJI', time, tec: 31 },
        { station: 'POLE', time, tec: 20 },
        { station: 'GR13L', time, foF2: 8 },
      ],
      [receiver('FIJI', -18, 178.4), receiver('POLE', 88, 40)],
      [pairOf('final', globalMap(time, field))],
    ),
  );

  it.each([
    [GLOBE, 2],
    [[170, -30, -165, 0] as Bbox, 0.3],
    [[0, 80, 360, 90] as Bbox, 0.7],
  ])('gives the field in every cell of %j', (bbox, step) => {
    const grid = mapped.grid({ time, layer: 'tec', bbox, step });
    const errors = grid.values.map((value, cell) =>
      Math.abs(
        (value ?? NaN) - field(cellCentre(grid, Math.floor(cell / grid.columns), cell % grid.columns)),
      ),
    );
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(0.02);
    expect(grid.warnings.join()).not.toContain('only part');
  });

  it('answers a box across the date line in the same form', () => {
    expect(mapped.grid({ time, layer: 'tec', bbox: [170, -5, -170, 5], step: 1 }).bbox).toEqual([
      170, -5, -170, 5,
    ]);
  });

  it.each([90, -90])('has one profile at latitude %i', (lat) => {
    const at = (lon: number) => withStations.profile({ time, lat, lon }).inputs;
    for (const lon of [-180, -33.3, 101.25]) {
      for (const [name, value] of Object.entries(at(0)))
        expect(at(lon)[name as 'tec']! / value!).toBeCloseTo(1, 10);
    }
  });

  it.each(['epstein', 'best'] as const)(
    'gives a place one %s value, whatever the box and the step',
    (profile) => {
      const place = { lat: -17.25, lon: -178.75 };
      const [expected] = withStations.profile({ time, ...place, profile, altitudes: [600] }).ne;
      for (const [step, before, above] of [
        [0.1, 30, 4],
        [0.5, 0, 0],
        [1, 12, 3],
        [2.7, 5, 9],
      ]) {
        const [west, north] = [place.lon - (before + 0.5) * step, place.lat + (above + 0.5) * step];
        const bbox: Bbox = [west < -180 ? west + 360 : west, place.lat - step, place.lon + step, north];
        const { values, columns } = withStations.grid({
          time,
          layer: 'ne',
          altitude: 600,
          bbox,
          step,
          profile,
        });
        expect(values[above * columns + before]! / expected!).toBeCloseTo(1, 5);
      }
    },
  );

  it('sends a lattice of bounded size, that is read in either turn of longitude', () => {
    const { lattice } = mapped.fields({ time, bbox: GLOBE });
    expect([lattice.step, lattice.columns, lattice.rows]).toEqual([2.5, 145, 73]);
    const pacific = mapped.fields({ time, bbox: [170, -5, -170, 5] }).lattice;
    for (const lon of [185, -175])
      expect(sampleLattice(pacific, { lat: 0, lon }).tec).toBeCloseTo(field({ lat: 0, lon }), 3);
  });

  it('gives a scattered point what its profile has', () => {
    const place = { time, lat: -31.3, lon: 24.1 };
    const [{ fields, sources, evidence }, profile] = [withStations.point(place), withStations.profile(place)];
    expect(sources).toEqual(profile.sources);
    for (const name of ['tec', 'foF2', 'hmF2', 'uth'] as const)
      expect(fields[name] / profile.inputs[name]!).toBeCloseTo(1, 2);
    expect(evidence).toEqual(withStations.evidence(place));
    expect(evidence.tec).toBeCloseTo(field(place), 1);
  });

  it("does not present the best estimate's inputs as the sources' own", () => {
    const basis = (profile: 'best' | 'epstein') =>
      mapped.profile({ time, lat: -30, lon: 25, profile }).basis.inputs;
    expect(basis('epstein').tec).toBe('IONEX TST final (final.file)');
    expect(basis('best').tec).toBe(
      'IONEX TST final (final.file), less its offset and reconciled with the peak',
    );
    expect(basis('best').hmF2).toMatch(/corrected to measured densities, lifted by TEC$/);
  });

  it('shows how far each cell rests on measurements', () => {
    const at = (mapper: Mapper, lat: number, lon: number) =>
      mapper.grid({ time, layer: 'measured', bbox: [lon, lat, lon + 1, lat + 1], step: 1 }).values[0];
    expect([at(withStations, -34, 26), at(withStations, 40, -100), at(empty, -34, 26)]).toEqual([1, 0.5, 0]);
  });
});

describe("the day's TEC offset", () => {
  const [perth, sutherland] = [receiver('PERT', -31.8, 115.9), receiver('SUTH', -32.3802, 20.8105)];
  const model = (at: number, { lat, lon }: Position) => empty.profile({ time: at, lat, lon }).inputs;
  const start = Date.UTC(2019, 3, 5);
  const hours = (station: typeof perth, from: number, count: number, offset: number) =>
    Array.from({ length: count }, (_, hour) => from + hour * HOUR).map((at) => ({
      station: station.code,
      time: at,
      tec: model(at, station).tec! + offset,
    }));

  it('is that of the receivers nearby', () => {
    const mapper = new Mapper(
      memoryArchive([...hours(sutherland, start, 24, 2), ...hours(perth, start, 24, 9)], [perth]),
    );
    for (const station of [sutherland, perth])
      expect(mapper.profile({ time, ...station }).inputs.foF2 / model(time, station).foF2).toBeCloseTo(1, 2);
  });

  it('does not step at midnight', () => {
    const mapper = new Mapper(
      memoryArchive([...hours(sutherland, start, 25, 1), ...hours(sutherland, start + DAY + HOUR, 23, 4)]),
    );
    const at = (when: number) => mapper.profile({ time: when, ...sutherland }).inputs.foF2;
    expect(at(start + DAY + 1000) / at(start + DAY - 1000)).toBeCloseTo(1, 2);
  });
});

describe('the edges of the method', () => {
  it.each([
    ['Grahamstown', -33.3, 26.5, []],
    ['Nairobi', -1.3, 36.8, ['dip is under 40°']],
    ['Tromsø', 69.6, 19.2, ['in the auroral zone']],
    ['Resolute Bay', 74.7, -94.9, ['in the polar cap']],
    ['Moscow', 55.5, 37.3, []],
  ])('are named, or not, at %s', (_, lat, lon, phrases) => {
    const { warnings } = empty.profile({ time, lat, lon });
    expect(warnings.filter((text) => /dip is under|auroral/.test(text))).toEqual(
      phrases.map((phrase) => expect.stringContaining(phrase)),
    );
  });

  it('are named for an area that reaches them, and the dip only for the paper', () => {
    const warnings = (profile: 'epstein' | 'best', bbox?: Bbox) =>
      empty.fields({ time, bbox, step: 5, profile }).warnings.join();
    expect(warnings('epstein', GLOBE)).toMatch(/dip is under 40°.*auroral zone and polar cap/);
    expect(warnings('best', GLOBE)).not.toContain('dip is under');
    expect(warnings('epstein')).not.toMatch(/dip is under|auroral/);
  });

  it('include a station that is too far to decide the value', () => {
    const mapper = new Mapper(memoryArchive([{ station: 'GR13L', time, foF2: 8 }]));
    expect(mapper.profile({ time, lat: -15.3, lon: 26.5 }).warnings.join()).toContain(
      'foF2 is 2,000 km away',
    );
  });
});
