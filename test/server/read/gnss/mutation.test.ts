import { expect, it } from 'vitest';
import { processGnss } from '../../../../server/gnss/process.js';
import { TopsideError } from '../../../../shared/errors.js';
import { compact } from '../../gnss/support/compact.js';
import { dcb, file, ionex, navigation, rinex, sinex, sp3 } from '../../gnss/support/files.js';
import { observe, satelliteP1P2, seededRandom, STATION } from '../../gnss/support/receiver.js';
import { CIRCLES } from '../../gnss/support/sky.js';

const epochs = observe(STATION, { to: 1500, step: 120 });
const [two, three] = [rinex(STATION, epochs), rinex(STATION, epochs, { version: 3 })];
const SOUND = {
  observations: two,
  orbits: sp3(undefined, 9),
  biases: dcb({ receivers: { VELD: STATION.bias } }),
};
const INSERTS = ['', ' ', '\n', '-', '&', '>', '.', '0', '9', '999999', 'D+99', 'NaN', 'G', '\0', 'é'];

function mutate(text: string, uniform: () => number) {
  const pick = (count: number) => Math.floor(uniform() * count);
  // Half of the damage is near the start, where the header is.
  const at = pick(uniform() < 0.5 ? 700 : text.length);
  const insert = INSERTS[pick(INSERTS.length)];
  const rows = text.split('\n');
  const row = pick(rows.length);
  return [
    () => text.slice(0, pick(text.length)),
    () => text.slice(0, at) + insert + text.slice(at + insert.length),
    () => text.slice(0, at) + insert + text.slice(at + pick(3)),
    () => rows.toSpliced(row, 1).join('\n'),
    () => rows.toSpliced(row, 0, rows[pick(rows.length)]).join('\n'),
  ][pick(5)]();
}

it.each([
  ['RINEX 2', 'observations', two],
  ['RINEX 3', 'observations', three],
  ['Hatanaka 1.0', 'observations', compact(two)],
  ['Hatanaka 3.0', 'observations', compact(three)],
  ['RINEX 2 navigation', 'orbits', navigation({ hours: [2] })],
  ['RINEX 3 navigation', 'orbits', navigation({ hours: [2], version: 3 })],
  ['SP3', 'orbits', SOUND.orbits],
  ['DCB', 'biases', SOUND.biases],
  ['Bias-SINEX', 'biases', sinex(CIRCLES.map(({ prn }) => [prn, 'C1W', 'C2W', satelliteP1P2(prn)]))],
  ['IONEX', 'biases', ionex({ VELD: STATION.bias })],
])('ends in positive TEC or a named error for damaged %s', async (_, role, text) => {
  const { uniform } = seededRandom(5);
  const seen = { values: 0, errors: 0 };
  for (let round = 0; round < 60; round++) {
    const texts = { ...SOUND, [role]: mutate(text, uniform) };
    const { days, failures } = await processGnss(Object.entries(texts).map(([name, own]) => file(name, own)));
    const values = days.flatMap((day) => day.values);
    expect(failures.filter(({ error }) => !(error instanceof TopsideError))).toEqual([]);
    expect(
      values.filter(({ tec, sigma }) => !(tec > 0 && sigma > 0 && Number.isFinite(tec + sigma))),
    ).toEqual([]);
    expect(values.length + failures.length).toBeGreaterThan(0);
    seen.values += values.length;
    seen.errors += failures.length;
  }
  expect(Math.min(seen.values, seen.errors)).toBeGreaterThan(0);
});
