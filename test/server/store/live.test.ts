import { expect, it } from 'vitest';
import { importRecords, listImports } from '../../../server/store/import/import.js';
import { DAY, HOUR } from '../../../shared/time.js';
import { NOON, ionexText, longTable, workspace } from './import/fixtures.js';

const live = { live: true };
const MIDNIGHT = NOON - 12 * HOUR;

it('prunes only what live mode fetched, once its data are old', async () => {
  const { load, store } = workspace();
  await load('mine.csv', longTable('MINE', 2));
  await load('old.csv', longTable('OLD', 2), live);
  await load('recent', ionexText({ day: 6 }), live);
  expect(await store.prune(NOON + DAY)).toBe(1);
  expect(listImports(store).map(({ name }) => name.split('/').at(-1))).toEqual(['mine.csv', 'recent']);
  expect(store.latestOf('OLD', Infinity)).toBeUndefined();
  const revision = store.revision();
  expect([await store.prune(NOON + DAY), store.revision()]).toEqual([0, revision]);
});

it.each([
  ['before', [{}, live]],
  ['after', [live, {}]],
  ['between', [live, {}, live]],
])('keeps what a user imported %s fetches of the same files', async (_, turns) => {
  const { load, store, atNoon } = workspace();
  for (const options of turns) {
    await load('table.csv', longTable('MINE', 2), options);
    await load('maps', ionexText({ hours: [0, 12] }), options);
  }
  await load('maps', ionexText(), live);
  await load('table.csv', longTable('MINE', 3), live);
  expect(await store.prune(Infinity)).toBe(2);
  expect(atNoon('MINE').tec).toBe(20);
  expect([...store.tecMapsAt(NOON - HOUR)]).toHaveLength(1);
});

it('keeps one copy of a file that grows through the day', async () => {
  const { load, store } = workspace();
  for (const hours of [[0], [0, 1], [0, 1, 2]]) await load('usrg0950.19i', ionexText({ hours }), live);
  expect(listImports(store)).toMatchObject([{ records: 3, live: true }]);
});

it('keeps one value a day of indices that roll on, and the newest of them however old', async () => {
  const { store } = workspace();
  const fetchDays = (days: number[], f107: number) =>
    importRecords(
      store,
      'indices',
      'test',
      (sink) => days.forEach((day) => sink.solarFlux(MIDNIGHT + day * DAY, f107)),
      live,
    );
  await fetchDays([0, 1, 2], 100);
  await fetchDays([1, 2, 3], 110);
  expect(listImports(store).map(({ records }) => records)).toEqual([1, 3]);
  await store.prune(Infinity);
  expect(store.solarFluxBetween(0, Infinity).map(({ f107 }) => f107)).toEqual([110, 110, 110]);
});

it('prefers Kp to a later estimate of it, and gives the period that holds a time', async () => {
  const { store } = workspace();
  await importRecords(store, 'index', 'test', (sink) => sink.kp(NOON, 7.667, 1), live);
  await importRecords(
    store,
    'estimates',
    'test',
    (sink) => [0, 3].forEach((hour) => sink.kp(NOON + hour * HOUR, 6, 1, true)),
    live,
  );
  expect(store.kpBetween(NOON + HOUR, NOON + HOUR)).toEqual([{ time: NOON, kp: 7.7 }]);
  expect(store.kpBetween(NOON + 3 * HOUR, Infinity)).toEqual([{ time: NOON + 3 * HOUR, kp: 6 }]);
});
