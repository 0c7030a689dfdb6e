import { describe, expect, it } from 'vitest';
import { Mapper } from '../../../server/maps/mapper.js';
import { LAYER_NAMES } from '../../../shared/raster/layers.js';
import { HOUR } from '../../../shared/time.js';
import { memoryArchive } from '../../support/memory-archive.js';
import { globalMap, pairOf } from '../../support/tec-maps.js';

const day = Date.UTC(2015, 2, 17);
const time = day + 13 * HOUR;
const KP = [4.7, 5, 7.7].map((kp, i) => ({ time: day + (6 + 3 * i) * HOUR, kp }));
const flat = (at: number) => globalMap(at, () => 90);
const quiet = new Mapper(memoryArchive([]));
const storm = new Mapper({
  ...memoryArchive(
    [{ station: 'GR13L', time, foF2: 13, hmF2: 380, uth: 1200 }],
    [],
    [pairOf('final', flat(time - HOUR), flat(time + HOUR))],
  ),
  kpBetween: (from, to) => KP.filter((each) => each.time <= to && each.time + 3 * HOUR > from),
});

describe('Kp', () => {
  it.each([
    [7, 4.7, undefined],
    [9, 5, 'Kp is 5: this is a geomagnetic storm'],
    [13, 7.7, 'Kp is 7.7: this is a geomagnetic storm'],
    [16, null, 'Kp was 7.7 until 2015-03-17T15:00:00Z'],
    [19, null, undefined],
  ])('at %i UT is %s', (hour, kp, phrase) => {
    const request = { time: day + hour * HOUR, lat: -30, lon: 25, step: 5 };
    for (const reply of [
      storm.profile(request),
      storm.fields(request),
      storm.grid({ ...request, layer: 'tec' }),
    ]) {
      expect(reply.kp).toBe(kp);
      expect(reply.warnings.find((text) => text.includes('storm'))).toEqual(
        phrase && expect.stringContaining(phrase),
      );
    }
  });

  it('is given through the day, at a place and by itself', () => {
    const { steps } = storm.day({ time, lat: -30, lon: 25, every: 6 * HOUR });
    expect(steps.map(({ kp }) => kp)).toEqual([null, 4.7, 7.7, null, null]);
    expect(storm.kp({ time }).intervals.at(-1)).toEqual({
      from: '2015-03-17T12:00:00Z',
      to: '2015-03-17T15:00:00Z',
      kp: 7.7,
    });
  });
});

describe.each(['epstein', 'best'] as const)('a comparison of %s with the climatology', (profile) => {
  const area = { time, altitude: 700, step: 3, profile };

  it.each(LAYER_NAMES.filter((layer) => layer !== 'measured'))(
    'is the ratio of the two plain maps of %s',
    (layer) => {
      const [plain, base] = [storm, quiet].map((mapper) => mapper.grid({ ...area, layer }).values);
      const { values, unit } = storm.grid({ ...area, layer, compare: 'climatology' });
      expect(unit).toBe('%');
      values.forEach((value, cell) =>
        expect((100 + value!) / ((100 * plain[cell]!) / base[cell]!)).toBeCloseTo(1, 4),
      );
    },
  );

  it('says why the share of measurements has none', () => {
    const { values, warnings } = storm.grid({ ...area, layer: 'measured', compare: 'climatology' });
    expect(new Set(values)).toEqual(new Set([null]));
    expect(warnings.join()).toContain('no value in per cent');
  });
});

it("gives one range for the whole day, which holds the storm's hour and the quiet night", () => {
  const { range } = storm.range({ time, layer: 'tec' });
  expect(storm.range({ time: day + HOUR, layer: 'tec' }).range).toEqual(range);
  expect(range!.high).toBeCloseTo(90, 3);
  expect(range!.low).toBeLessThan(quiet.profile({ time: day + HOUR, lat: -30, lon: 25 }).inputs.tec!);
});

it('gives a range that holds a lone sounding between its usual hours', () => {
  const at = day + 10 * HOUR;
  const mapper = new Mapper({
    ...memoryArchive([{ station: 'GR13L', time: at, foF2: 18 }]),
    coverage: () => ({ gnss: [], ionex: [], ionosonde: [{ from: at, to: at }] }),
  });
  expect(mapper.range({ time, layer: 'foF2' }).range!.high).toBeGreaterThan(17);
});
