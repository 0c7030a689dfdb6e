// Prints the tables of docs/accuracy.md on wrong inputs, the IRI table and the uncertainty band.
// Usage: npx tsx test/accuracy/shape-tables.ts DATA_FOLDER
import { join } from 'node:path';
import { cross, deviation, extent, median } from 'd3-array';
import { score } from '../../server/validate/scores.js';
import { PROFILE_HEIGHTS } from '../../shared/fields/climatology/weights.js';
import { createColumn } from '../../shared/reconstruction/columns.js';
import { nmF2FromFoF2 } from '../../shared/reconstruction/peak.js';
import { PROFILES } from '../../shared/reconstruction/profiles/index.js';
import { PROFILE_NAMES, TOP_ALTITUDE } from '../../shared/reconstruction/profiles/shape.js';
import { reconstruct } from '../../shared/reconstruction/reconstruct.js';
import { CASES, errorsOf, readCases, solveCase } from './cases.js';
import { IRI_TABLE, readIriTable } from './iri-table.js';
import { drawDensities } from './monte-carlo.js';

const folder = process.argv[2] ?? '.';
const COMPARED = ['epstein', 'varying'] as const;

console.log('Wrong inputs: median absolute error at 400-700 km, and median change in Ne (%)');
const cases = await readCases(join(folder, CASES));
const SHIFTS = [
  [0, 0],
  [2, 0],
  [-2, 0],
  [0, 150],
  [0, -150],
];
console.table(
  cross(COMPARED, SHIFTS, (name, [tec, uth]) => {
    const shape = PROFILES[name];
    const shifted = cases.map((each) => ({
      ...each,
      topsideTec: each.topsideTec + tec,
      uth: each.uth + uth,
    }));
    const errors = shifted.map((each) => errorsOf(shape, each));
    const changes = [400, 700, 1500].map((altitude) => {
      const ratios = cases.map(
        (each, i) => solveCase(shape, shifted[i])(altitude) / solveCase(shape, each)(altitude),
      );
      return [`${altitude} km`, Math.round(100 * (median(ratios)! - 1))];
    });
    const solved = errors.filter((own) => !own.some(Number.isNaN));
    const unsolved = cases.length - solved.length;
    return { name, tec, uth, error: score(solved.flat()).error, ...Object.fromEntries(changes), unsolved };
  }),
);

console.log(
  "Given IRI's inputs: median bias against IRI's Ne (%) by km above the peak, and Ne at the top (m^-3)",
);
const rows = readIriTable(join(folder, IRI_TABLE));
console.table(
  PROFILE_NAMES.map((name) => {
    const column = createColumn(name);
    const densities = rows.map(({ nmF2, hmF2, topsideTec, bottomsideTec, uth, dip }) => {
      column.solve(nmF2, hmF2, topsideTec, bottomsideTec, uth, dip);
      return [...PROFILE_HEIGHTS.map((z) => hmF2 + z), TOP_ALTITUDE].map((altitude) => column.ne(altitude));
    });
    const errors = PROFILE_HEIGHTS.map((z, j) => rows.map((row, i) => densities[i][j] / row[`ne${z}`] - 1));
    const atTop = densities.map((own) => own.at(-1)!);
    const [least, most] = extent(atTop);
    return {
      name,
      error: score(errors.flat()).error,
      ...Object.fromEntries(PROFILE_HEIGHTS.map((z, j) => [`+${z}`, Math.round(score(errors[j]).bias)])),
      'least, median, most': [least, median(atTop), most].map((ne) => ne!.toExponential(0)).join(' '),
    };
  }),
);

console.log('The band over the standard deviation of 20,000 Monte Carlo draws');
const SITUATIONS = {
  day: { foF2: 8.3, hmF2: 270, tec: 23, bottomsideTec: 6.5, uth: 1050, dip: -63 },
  night: { foF2: 2.8, hmF2: 280, tec: 4.1, bottomsideTec: 0.5, uth: 650, dip: -63 },
};
const ALTITUDES = [350, 500, 700, 1000, 2000];
console.table(
  cross(Object.entries(SITUATIONS), COMPARED, ([when, given], profile) => {
    const inputs = { ...given, nmF2: nmF2FromFoF2(given.foF2), topsideTec: given.tec - given.bottomsideTec };
    const sigma = { tec: 1, foF2: 0.3, hmF2: 10, uth: 100, bottomsideTec: 0.08 * given.bottomsideTec };
    const drawn = drawDensities(inputs, sigma, profile, ALTITUDES, 20_000);
    const { neSigma } = reconstruct(inputs, { profile, altitudes: ALTITUDES, sigma });
    const ratios = ALTITUDES.map((altitude, i) => [
      `${altitude} km`,
      (neSigma[i]! / deviation(drawn[i])!).toFixed(2),
    ]);
    return { when, profile, ...Object.fromEntries(ratios) };
  }),
);
