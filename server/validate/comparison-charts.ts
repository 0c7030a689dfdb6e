import { range } from 'd3-array';
import { type Axis, type Chart, COLOURS, type Series } from '../export/plot/chart.js';
import type { Comparison, ModelName, ModelScores, Score } from './results.js';

export const MODEL_STYLES: Record<ModelName, Pick<Series, 'colour' | 'line'>> = {
  epstein: { colour: COLOURS.vermilion },
  chapman: { colour: COLOURS.orange },
  exponential: { colour: COLOURS.green },
  varying: { colour: COLOURS.sky },
  best: { colour: COLOURS.blue },
  iri: { colour: COLOURS.black, line: 'dashed' },
  nequick: { colour: COLOURS.purple, line: 'dashed' },
  iriAlone: { colour: COLOURS.black, line: 'dashed' },
  climatology: { colour: COLOURS.grey, line: 'dashed' },
};

const MEASURES = { error: 'Median absolute error', bias: 'Median bias' } as const;

interface Dimension {
  name: string;
  axis: Axis;
  upright?: boolean;
  binsOf(model: ModelScores): [centre: number, score: Score][];
}

const DIMENSIONS: Dimension[] = [
  {
    name: 'altitude',
    axis: { label: 'Altitude (km)' },
    upright: true,
    binsOf: ({ byAltitude }) => byAltitude.map((bin) => [bin.altitude, bin]),
  },
  {
    name: 'dip',
    axis: { label: 'Dip, north or south (°)', domain: [0, 90], ticks: range(0, 91, 15) },
    binsOf: ({ byDip }) => byDip.map((bin) => [(bin.fromDip + bin.toDip) / 2, bin]),
  },
  {
    name: 'local time',
    axis: { label: 'Local time (h)', domain: [0, 24], ticks: range(0, 25, 3) },
    binsOf: ({ byLocalTime }) => byLocalTime.map((bin) => [(bin.fromHour + bin.toHour) / 2, bin]),
  },
];

/** A bin with a hundredth of the densities of the fullest is noise that would set the axis. The tables keep it. */
function withoutSparse(bins: [number, Score][]): [number, Score][] {
  const most = Math.max(...bins.map(([, { count }]) => count));
  return bins.filter(([, { count }]) => 100 * count > most);
}

/** Error and bias by altitude, dip and local time. */
export function comparisonCharts({ models }: Comparison): Chart[] {
  const charts = DIMENSIONS.flatMap(({ name, axis, upright, binsOf }) =>
    (['error', 'bias'] as const).map((measure): Chart => {
      const percent = { label: `${MEASURES[measure]} in Ne (%)`, origin: 0 };
      return {
        title: `${MEASURES[measure]} by ${name}`,
        ...(upright ? { x: percent, y: axis } : { x: axis, y: percent }),
        series: models.map((each) => ({
          label: each.label,
          ...MODEL_STYLES[each.model],
          dots: true,
          points: withoutSparse(binsOf(each)).map(([at, bin]) =>
            upright ? [bin[measure], at] : [at, bin[measure]],
          ),
        })),
      };
    }),
  );
  return charts.filter((chart) => chart.series.some(({ points }) => points.length > 0));
}
