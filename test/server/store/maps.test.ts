import { expect, it } from 'vitest';
import { HOUR } from '../../../shared/time.js';
import { NOON, ionexText, workspace } from './import/fixtures.js';

const hoursOf = (pairs) =>
  [...pairs].map(({ product, before, after }) => [
    product,
    ...[before, after].map(({ time }) => (time - NOON) / HOUR + 12),
  ]);

it('joins the files of one product across two hours at most, and never those of two', async () => {
  const { load, store } = workspace();
  for (const hour of [10, 12, 15]) await load(`${hour}/usrg0950.19i`, ionexText({ hours: [hour] }));
  await load('codg0950.19i', ionexText({ hours: [13] }));
  expect(hoursOf(store.tecMapsAt(NOON - HOUR))).toEqual([['realtime', 10, 12]]);
  expect(hoursOf(store.tecMapsAt(NOON + HOUR / 2))).toEqual([]);
  expect(store.coverage().ionex).toEqual([
    { from: NOON - 2 * HOUR, to: NOON + HOUR },
    { from: NOON + 3 * HOUR, to: NOON + 3 * HOUR },
  ]);
});

it('ranks final, rapid, real-time, predicted and model maps in that order', async () => {
  const { load, store } = workspace();
  for (const name of ['irtg', 'jplg', 'ckmg', 'jplr', 'c1pg']) await load(`${name}0950.19i`, ionexText());
  expect([...store.tecMapsAt(NOON)].map(({ name }) => name.slice(0, 4))).toEqual([
    'jplg',
    'jplr',
    'irtg',
    'c1pg',
    'ckmg',
  ]);
});

it('gives the last measured map of each product before a time, newest first', async () => {
  const { load, store } = workspace();
  await load('codg0950.19i', ionexText({ hours: [0, 8] }));
  await load('usrg0950.19i', ionexText({ hours: [9, 10] }));
  await load('c1pg0950.19i', ionexText({ hours: [0, 11] }));
  expect(hoursOf(store.latestTecMapsBefore(NOON, NOON - 4 * HOUR))).toEqual([
    ['realtime', 10, 10],
    ['final', 8, 8],
  ]);
  expect(hoursOf(store.latestTecMapsBefore(NOON, NOON - HOUR))).toEqual([]);
});

it('reports where maps and stations lie, by the shorter way round', async () => {
  const { add, load } = workspace();
  expect((await load('maps', ionexText())).bbox).toEqual([-180, -40, 180, -20]);
  const report = await add(
    { station: 'A', lat: -17, lon: 178, tec: 9 },
    { station: 'B', lat: -14, lon: -171, tec: 9 },
  );
  expect(report.bbox).toEqual([178, -17, -171, -14]);
});
