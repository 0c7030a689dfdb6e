import { expect, it } from 'vitest';
import { groupFiles } from '../../../client/data/writes.js';

const grouped = (...names: string[]) =>
  groupFiles(names.map((name) => ({ name }))).map((group) => group.map(({ name }) => name));

it('sends observations with their orbits and biases, and other files alone', () => {
  const gnss = [
    'abcd0440.16d.Z',
    'ABCD00ZAF_R_20240100000_01D_30S_MO.crx.gz',
    'igs18836.sp3',
    'P1C11601.DCB.Z',
    'codg0440.16i',
  ];
  expect(grouped('table.csv', ...gnss)).toEqual([['table.csv'], gnss]);
});

it('sends TEC maps one at a time where there are no observations', () => {
  expect(grouped('codg0440.16i.Z', 'codg0450.16i.Z')).toEqual([['codg0440.16i.Z'], ['codg0450.16i.Z']]);
});

it('sends a zip with the orbits beside it, since TrigNet zips its observations', () => {
  expect(grouped('ABCD044Z.zip', 'igs18836.sp3')).toEqual([['ABCD044Z.zip', 'igs18836.sp3']]);
});
