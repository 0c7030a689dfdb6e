// Draws the figures of docs/accuracy.md.
// Usage: npx tsx test/accuracy/draw-figures.ts DATA_FOLDER
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { range } from 'd3-array';
import { Mapper } from '../../server/maps/mapper.js';
import { packagePath } from '../../server/installation.js';
import { type Chart, COLOURS, figureSvg, type Series } from '../../server/export/plot/chart.js';
import { EMPTY_ARCHIVE } from '../../server/maps/empty-archive.js';
import { comparisonCharts, MODEL_STYLES } from '../../server/validate/comparison-charts.js';
import { validateProfiles } from '../../server/validate/validate-profiles.js';
import type { Densities, ProfileInputs } from '../../shared/api.js';
import { magneticDip } from '../../shared/fields/dip.js';
import { ionosondeTopside, nmF2FromFoF2, TECU_PER_KM } from '../../shared/reconstruction/peak.js';
import { reconstruct } from '../../shared/reconstruction/reconstruct.js';
import { CASES, readCases } from './cases.js';

type IriRow = Record<string, number> & { localTime: string };

const SHAPES = ['epstein', 'best'] as const;
/** The content of an alpha-Chapman layer under its peak, in scale heights. */
const CHAPMAN_BOTTOMSIDE = 1.3114;
const AXES: Pick<Chart, 'x' | 'y'> = {
  x: { label: 'Density (m⁻³)', log: true, domain: [1e8, 1e12] },
  y: { label: 'Altitude (km)', domain: [200, 2000], ticks: range(200, 2001, 300) },
};

function write(name: string, title: string, charts: Chart[]): void {
  writeFileSync(packagePath('docs', 'figures', name), figureSvg(title, charts));
}

function inputsOf({ foF2, hmF2, uth, bottomsideTec, topsideTec }: IriRow): ProfileInputs {
  const dip = magneticDip(Date.UTC(2005, 3, 4), -33.3, 26.5, hmF2);
  const tec = bottomsideTec + topsideTec;
  return { tec, bottomsideTec, topsideTec, foF2, nmF2: nmF2FromFoF2(foF2), hmF2, uth, dip };
}

function curve(altitudes: number[], ne: Densities): Series['points'] {
  const points = altitudes.map((altitude, i): [number, number] => [ne[i]!, altitude]);
  return points.filter(([density, altitude]) => altitude >= 200 && altitude <= 2000 && density > 1e6);
}

function profilesChart(row: IriRow): Chart {
  const inputs = inputsOf(row);
  const { nmF2, hmF2 } = inputs;
  const solved = SHAPES.map((profile) => reconstruct(inputs, { profile }));
  const { altitudes } = solved[0];
  const scale = row.bottomsideTec / (nmF2 * TECU_PER_KM * CHAPMAN_BOTTOMSIDE);
  const chapman = altitudes.map((altitude) => ionosondeTopside(nmF2, hmF2, scale, altitude));
  const iri = [400, 600, 800, 1000, 1500, 2000].map((altitude): [number, number] => [
    row[`ne${altitude}`],
    altitude,
  ]);
  return {
    title: `${row.localTime} LT: topside ${row.topsideTec.toFixed(1)} TECU, UTH ${row.uth} km`,
    ...AXES,
    series: [
      ...solved.map(({ profile, ne, altitudes: own }) => ({
        label: profile,
        ...MODEL_STYLES[profile],
        points: curve(own, ne),
      })),
      {
        label: 'ionosonde-style Chapman',
        colour: COLOURS.grey,
        line: 'dashed',
        points: curve(altitudes, chapman),
      },
      { label: 'IRI-2020', colour: COLOURS.black, line: 'none', dots: true, points: iri },
    ],
  };
}

function ionsChart(row: IriRow, profile: (typeof SHAPES)[number]): Chart {
  const { altitudes, ne, oxygen, hydrogen } = reconstruct(inputsOf(row), { profile });
  const transition: [number, number] = [oxygen[altitudes.indexOf(row.uth)]!, row.uth];
  return {
    title: `${profile}, ${row.localTime} LT`,
    ...AXES,
    series: [
      { label: 'Ne', colour: COLOURS.black, points: curve(altitudes, ne) },
      { label: 'O+', colour: COLOURS.green, line: 'dashed', points: curve(altitudes, oxygen) },
      { label: 'H+', colour: COLOURS.purple, line: 'dashed', points: curve(altitudes, hydrogen) },
      { label: 'UTH', colour: COLOURS.black, line: 'none', dots: true, points: [transition] },
    ],
  };
}

const table = readFileSync(packagePath('test', 'reference', 'iri-grahamstown-2005-04-04.csv'));
const [midnight, morning, noon, evening] = parse(table, { columns: true, cast: true }) as IriRow[];
write(
  'grahamstown-profiles.svg',
  'Topside profiles at Grahamstown',
  [morning, noon, evening, midnight].map(profilesChart),
);
write(
  'grahamstown-ions.svg',
  'O+ and H+ at Grahamstown',
  SHAPES.map((profile) => ionsChart(noon, profile)),
);

const cases = await readCases(join(process.argv[2] ?? '.', CASES));
const { shape } = await validateProfiles(cases, new Mapper(EMPTY_ARCHIVE));
write('cosmic-errors.svg', 'Errors of the shapes on the COSMIC cases', comparisonCharts(shape));
