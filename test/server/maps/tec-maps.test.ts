import { describe, expect, it } from 'vitest';
import { Mapper } from '../../../server/maps/mapper.js';
import type { Archive, TecMapPair } from '../../../server/store/archive.js';
import { HOUR, MINUTE } from '../../../shared/time.js';
import { memoryArchive } from '../../support/memory-archive.js';
import { globalMap, pairOf } from '../../support/tec-maps.js';

const time = Date.parse('2024-03-01T10:00Z');
const PLACE = { lat: -32.5, lon: 25 };
const empty = new Mapper(memoryArchive([]));
const level = (product: TecMapPair['product'], tec: number, from = time, to = from) =>
  pairOf(
    product,
    globalMap(from, () => tec),
    globalMap(to, () => tec),
  );

/** `ended` are the last maps of earlier series, the newest first. */
function mapperOf(covering: TecMapPair[], ended: TecMapPair[] = [], more: Partial<Archive> = {}) {
  return new Mapper({
    ...memoryArchive([], [], covering),
    latestTecMapsBefore: (at, since) =>
      ended.filter(({ before }) => before.time < at && before.time >= since),
    ...more,
  });
}
const measuredAt = (mapper: Mapper, lon: number) => mapper.point({ time, ...PLACE, lon }).fields.measured;

describe('a map that is not a measurement', () => {
  it.each([
    ['predicted', 'a prediction, not a measurement', 0.25],
    ['model', 'a model, not a measurement', 0.5],
  ] as const)('says so where it is %s', (product, phrase, error) => {
    const mapper = mapperOf([level(product, 35)]);
    const { inputs, sigma, basis, warnings } = mapper.profile({ time, ...PLACE });
    expect([inputs.tec, sigma.tec]).toEqual([35, 35 * error]);
    expect(basis.summary).toContain(`IONEX TST ${product}; peak: climatology scaled by modelled TEC`);
    expect(warnings.join()).toContain(phrase);
    expect(measuredAt(mapper, 25)).toBe(0);
  });

  const half = pairOf(
    'realtime',
    globalMap(
      time,
      () => 30,
      ({ lon }) => lon > 27,
    ),
  );

  it("counts a real-time map's model-only cells as a model", () => {
    const mapper = mapperOf([half]);
    const [measured, model] = [25, 30].map((lon) => mapper.profile({ time, ...PLACE, lon }));
    expect(measured.warnings.join()).not.toContain('model only');
    expect(model.warnings.join()).toContain('model only, not a measurement');
    expect([model.inputs.tec, model.sigma.tec, measured.sigma.tec]).toEqual([30, 15, 3]);
    expect([measuredAt(mapper, 25), measuredAt(mapper, 30)]).toEqual([0.5, 0]);
  });

  it("prefers another map's measurement to such a cell", () => {
    const mapper = mapperOf([half, level('realtime', 22)]);
    expect([25, 30].map((lon) => mapper.profile({ time, ...PLACE, lon }).inputs.tec)).toEqual([30, 22]);
  });
});

describe('after the last map', () => {
  const last = level('realtime', 20);
  const mapper = mapperOf([last], [last]);
  const after = (age: number, from = mapper) => from.profile({ time: time + age, ...PLACE });

  it('has no cliff, and gives its age', () => {
    expect(after(0).forecast).toBeNull();
    expect(after(1000).inputs.tec).toBeCloseTo(20, 1);
    const { inputs, warnings, forecast, sources } = after(20 * MINUTE);
    expect(Math.abs(inputs.tec! / 20 - 1)).toBeLessThan(0.1);
    expect(warnings.join()).toContain('2024-03-01T10:00:00Z, which is 20 minutes old');
    expect([forecast, sources.tec]).toEqual([{ from: '2024-03-01T10:00:00Z', minutes: 20 }, 'ionex']);
  });

  it('grows less sure, and is the climatology after 36 hours', () => {
    const shares = [0, 1, 3, 6, 12]
      .map((hours) => after(hours * HOUR))
      .map(({ sigma, inputs }) => sigma.tec / inputs.tec!);
    expect(shares[0]).toBeCloseTo(0.1, 6);
    expect(Math.min(...shares.slice(1))).toBeGreaterThan(0.2);
    expect(after(36 * HOUR)).toEqual(after(36 * HOUR, empty));
  });

  it('turns the departure with the Sun', () => {
    const crest = globalMap(
      time,
      (node) => empty.point({ time, ...node }).fields.tec + (node.lon === 55 ? 20 : 0),
    );
    const carried = mapperOf([], [pairOf('final', crest)]);
    const surplus = (lon: number) => {
      const request = { time: time + 2 * HOUR, ...PLACE, lon };
      return carried.profile(request).inputs.tec! - empty.profile(request).inputs.tec!;
    };
    expect(surplus(25)).toBeCloseTo(20 * Math.exp(-2 / 12), 1);
    expect(surplus(55)).toBeCloseTo(0, 1);
  });

  it('fades no slower for several centres', () => {
    const several = mapperOf(
      [],
      [
        pairOf(
          'final',
          globalMap(time, ({ lat }) => (lat > 60 ? NaN : 20)),
        ),
        last,
      ],
    );
    expect(after(6 * HOUR, several).inputs.tec).toBeCloseTo(after(6 * HOUR).inputs.tec!, 6);
  });

  it('fades into a prediction where there is one, and gives way to a measurement', () => {
    const over = (product: TecMapPair['product']) =>
      mapperOf([level(product, 40, time, time + 40 * HOUR)], [last]);
    expect(after(MINUTE, over('predicted')).inputs.tec).toBeCloseTo(20, 0);
    expect(after(36 * HOUR, over('predicted')).inputs.tec).toBeCloseTo(40, 5);
    expect(after(MINUTE, over('rapid'))).toMatchObject({
      inputs: { tec: expect.closeTo(40, 5) },
      forecast: null,
    });
  });

  it('lists those times as a forecast, and not as the newest data', () => {
    const at = (hours: number) => Date.UTC(2024, 2, 1, hours);
    const { forecast, latest } = mapperOf([], [], {
      tecMapPeriods: () => [
        { product: 'rapid', from: at(0), to: at(4) },
        { product: 'realtime', from: at(8), to: at(10) },
        { product: 'predicted', from: at(0), to: at(48) },
      ],
    }).times();
    expect(latest).toBe('2024-03-01T10:00:00Z');
    expect(forecast).toEqual([
      { from: '2024-03-01T04:00:00Z', to: '2024-03-01T08:00:00Z' },
      { from: '2024-03-01T10:00:00Z', to: '2024-03-03T00:00:00Z' },
    ]);
  });
});
