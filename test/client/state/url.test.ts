import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readView, writeView } from '../../../client/state/url.js';
import { changeView, DEFAULT_VIEW, type View } from '../../../client/state/view.js';

const place = { lat: -33.3, lon: 26.5 };
const FULL: View = {
  time: Date.UTC(2005, 3, 4, 10),
  every: 5,
  speed: 3,
  compare: 'climatology',
  layer: 'ne',
  altitude: 812.5,
  profile: 'varying',
  interpolation: 'variogram',
  f107: 120,
  stations: ['A&B', '<B>X</B>'],
  exclude: ['100%', 'C D+E#'],
  bbox: [170, -40, -160, -20],
  camera: { lat: -30, lon: 25, zoom: 6.25 },
  range: [1e10, 2.5e21],
  palette: 'magma',
  hide: ['dots', 'night'],
  panel: 'day',
  place,
  pins: [{ ...place, time: Date.UTC(2005, 3, 4, 22, 14) }],
  overlay: ['chapman'],
  edits: { uth: 900, dip: -60.5 },
  top: 20200,
  section: [place, { lat: -22, lon: 32 }],
  selected: ['GR13L'],
  station: 'GR13L',
};

it('reads back every part of a view that it wrote', () => {
  expect(readView(writeView(FULL))).toEqual({ view: FULL, ignored: [] });
});

it('writes only what differs from the default, readably', () => {
  expect(writeView(DEFAULT_VIEW)).toBe('');
  expect(writeView({ ...DEFAULT_VIEW, time: FULL.time, place })).toBe(
    'time=2005-04-04T10:00:00Z&place=-33.3,26.5',
  );
});

it.each([
  'time=2005-02-30',
  'layer=constructor',
  'altitude=NaN',
  'place=91,10',
  'place=-30,',
  'range=5,5',
  'bbox=20,-20,30,-30',
  'edits=__proto__:1',
  'section=-30,25;-30,25',
  'pins=-30,25',
])('names %s as not understood and keeps the default', (pair) =>
  expect(readView(pair)).toEqual({ view: DEFAULT_VIEW, ignored: [pair] }),
);

it('settles on one view whatever text a link holds', () => {
  const text = fc.oneof(fc.string(), fc.stringMatching(/^[-\d,.;:@e]{1,20}$/));
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(FULL)), text, (key, value) => {
      const link = writeView(readView(String(new URLSearchParams({ [key]: value }))).view);
      expect(readView(link).ignored).toEqual([]);
    }),
  );
});

it("drops another layer's fixed range, and the edits of another place or time", () => {
  expect(changeView(FULL, { layer: 'uth' })).toMatchObject({ range: 'day', edits: FULL.edits });
  expect(changeView(FULL, { compare: null }).range).toBe('day');
  expect(changeView(FULL, { altitude: 500 }).range).toEqual(FULL.range);
  expect(changeView(FULL, { place: { lat: -30, lon: 25 } }).edits).toEqual({});
  expect(changeView(FULL, { time: 0 }).edits).toEqual({});
});

it('keeps the edits of a link without a time when the page fills the time in', () => {
  expect(changeView({ ...FULL, time: null }, { time: 0 }).edits).toEqual(FULL.edits);
});
