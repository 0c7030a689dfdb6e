import { expect, it } from 'vitest';
import { MINUTE } from '../../../../shared/time.js';
import { recordsOf } from '../../../support/records.js';
import { NOON, workspace } from '../../store/import/fixtures.js';

const cell = (lon, lat, tec, quality_flag) => ({
  geometry: { type: 'Point', coordinates: [lon, lat] },
  properties: { tec, hmF2: 280, NmF2: 1e12, quality_flag },
});
const CELLS = [
  cell(22.5, -31.25, 20.123456, 3),
  cell(27.5, -31.25, 21, 0),
  cell(22.5, -28.75, 22, 5),
  cell(37.5, -28.75, -999, 1),
];
const glotec = (time = NOON, features = CELLS) =>
  JSON.stringify({ type: 'FeatureCollection', time_tag: new Date(time).toISOString(), features });

it('stores a real-time map with its model-only cells marked, and no sounding', async () => {
  const { load, store } = workspace();
  await load('a', glotec());
  await load('b', glotec(NOON + 10 * MINUTE));
  const [{ product, before, after }] = store.tecMapsAt(NOON + 5 * MINUTE);
  expect([product, after.time]).toEqual(['realtime', NOON + 10 * MINUTE]);
  expect(before).toEqual({
    time: NOON,
    west: 22.5,
    north: -28.75,
    lonStep: 5,
    latStep: 2.5,
    columns: 4,
    rows: 2,
    tec: Float32Array.of(22, NaN, NaN, NaN, 20.12, 21, NaN, NaN),
    modelOnly: Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 0),
  });
  expect(store.observationsBetween(0, Infinity)).toEqual([]);
});

it('keeps the whole cells of a file that is cut off', async () => {
  const { series, warnings } = await recordsOf(glotec().slice(0, -30));
  expect([series[0].maps[0].columns, warnings]).toEqual([2, expect.stringContaining('cut off')]);
});

it('warns of a map that is all model, and of a name with another time', async () => {
  const { warnings } = await recordsOf(glotec(NOON, [CELLS[1]]), {
    name: 'glotec_icao_20190405T121500Z.geojson',
  });
  expect(warnings).toMatch(/name is not its time_tag[^]*whole map is a model/);
});
