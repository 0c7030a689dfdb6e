import { range, sort, union } from 'd3-array';
import { VERSION } from '../installation.js';
import { type Chart, COLOURS, type Series } from '../export/plot/chart.js';
import type { Comparison, Tally } from './comparison.js';
import { type Report, type Section, signed, type Table } from './report.js';
import type { ModelName, ModelScores, Score } from './scores.js';
import type { ProfileValidation } from './validate-profiles.js';

export const MODEL_STYLES: Record<ModelName, Pick<Series, 'colour' | 'line'>> = {
  epstein: { colour: COLOURS.vermilion },
  chapman: { colour: COLOURS.orange },
  exponential: { colour: COLOURS.green },
  varying: { colour: COLOURS.blue },
  best: { colour: '#000000' },
  iri: { colour: COLOURS.black, line: 'dashed' },
  nequick: { colour: COLOURS.purple, line: 'dashed' },
  iriAlone: { colour: COLOURS.black, line: 'dashed' },
  climatology: { colour: COLOURS.grey, line: 'dashed' },
};

const MEASURES = { error: 'Median absolute error', bias: 'Median bias' } as const;

function profiles(count: number): string {
  return `${count} profile${count === 1 ? '' : 's'}`;
}

function errorAndBias(score: Score | undefined): string {
  return score ? `${score.error.toFixed(1)} (${signed(score.bias, 0)})` : '-';
}

function overallTable(models: ModelScores[]): Table {
  return {
    caption: 'Error in Ne, %',
    header: ['model', 'median', '90th percentile', 'bias', 'densities', 'no value'],
    rows: models.map(({ label, overall, unscored }) => [
      label,
      ...(overall
        ? [overall.error.toFixed(1), overall.error90.toFixed(1), signed(overall.bias, 1)]
        : ['-', '-', '-']),
      String(overall?.count ?? 0),
      String(unscored),
    ]),
  };
}

function breakdown<Bin extends Score>(
  by: string,
  models: ModelScores[],
  binsOf: (model: ModelScores) => Bin[],
  keyOf: (bin: Bin) => number,
  nameOf: (bin: Bin) => string,
): Table[] {
  const names = [...union(sort(models.flatMap(binsOf), keyOf).map(nameOf))];
  const named = (name: string, bins: Bin[]): Bin[] => bins.filter((bin) => nameOf(bin) === name);
  const rows = names.map((name) => [
    name,
    String(Math.max(...named(name, models.flatMap(binsOf)).map((bin) => bin.count))),
    ...models.map((model) => errorAndBias(named(name, binsOf(model))[0])),
  ]);
  const header = [by, 'densities', ...models.map(({ model }) => model)];
  return rows.length > 0 ? [{ caption: `Median error (bias) by ${by}, %`, header, rows }] : [];
}

export function comparisonCharts({ models }: Comparison): Chart[] {
  const series = (pointsOf: (model: ModelScores) => [number, number][]): Series[] =>
    models.map((each) => ({
      label: each.label,
      ...MODEL_STYLES[each.model],
      dots: true,
      points: pointsOf(each),
    }));
  const measures = ['error', 'bias'] as const;
  const charts: Chart[] = [
    ...measures.map((measure) => ({
      title: `${MEASURES[measure]} by altitude`,
      x: { label: `${MEASURES[measure]} in Ne (%)`, origin: 0 },
      y: { label: 'Altitude (km)' },
      series: series(({ byAltitude }) => byAltitude.map((bin) => [bin[measure], bin.altitude])),
    })),
    ...measures.map((measure): Chart => ({
      title: `${MEASURES[measure]} by local time`,
      x: { label: 'Local time (h)', domain: [0, 24], ticks: range(0, 25, 3) },
      y: { label: `${MEASURES[measure]} in Ne (%)`, origin: 0 },
      series: series(({ byLocalTime }) =>
        byLocalTime.map((bin) => [(bin.fromHour + bin.toHour) / 2, bin[measure]]),
      ),
    })),
  ];
  return charts.filter((chart) => chart.series.some(({ points }) => points.length > 0));
}

function section(title: string, lead: string, comparison: Comparison, more: string[]): Section {
  const { models, restsOn, warnings, skipped } = comparison;
  const hour = (value: number): string => String(value).padStart(2, '0');
  const example = (tally: Tally): string => `${profiles(tally.profiles)}, such as ${tally.first}`;
  return {
    title,
    lead: `${lead} ${profiles(comparison.profiles)} scored.`,
    notes: [
      ...restsOn.map((tally) => `Basis of ${profiles(tally.profiles)}: ${tally.text}.`),
      ...more,
      ...warnings.map((tally) => `${profiles(tally.profiles)}: ${tally.text}`),
      ...skipped.map((tally) => `Skipped ${example(tally)}: ${tally.text}.`),
    ],
    tables: [
      ...(models.length > 0 ? [overallTable(models)] : []),
      ...breakdown(
        'altitude',
        models,
        (model) => model.byAltitude,
        (bin) => bin.altitude,
        (bin) => `${bin.altitude} km`,
      ),
      ...breakdown(
        'local time',
        models,
        (model) => model.byLocalTime,
        (bin) => bin.fromHour,
        (bin) => `${hour(bin.fromHour)}-${hour(bin.toHour)} h`,
      ),
    ],
    charts: comparisonCharts(comparison),
  };
}

/** `fileNotes` say what was assumed of the files, and which could not be read. */
export function profileReport(validation: ProfileValidation, fileNotes: string[]): Report {
  const { shape, map } = validation;
  const { modelledContent } = shape;
  const { peak } = map;
  const sections = [
    section(
      '1. The shape, given the measured peak and content',
      'The inputs come from the profile itself, so this tests the shape and not the map.',
      shape,
      modelledContent === null
        ? []
        : [`Where it was used, the climatology gave a median ${modelledContent}% of the content.`],
    ),
    section(
      '2. The whole map, given only the store',
      'Nothing of the profile is used but its time and place. A map has no value below its own peak.',
      map,
      peak
        ? [
            `Median error (bias) of the map's peak, %: foF2 ${errorAndBias(peak.foF2)}, hmF2 ${errorAndBias(peak.hmF2)}.`,
          ]
        : [],
    ),
  ];
  if (fileNotes.length > 0)
    sections.push({
      title: 'The files',
      lead: 'What was assumed or left out.',
      notes: fileNotes,
      tables: [],
      charts: [],
    });
  return {
    title: 'Topside profiles against measurements',
    lead: `${profiles(validation.profiles)} read by topside ${VERSION}. Error is |model / measured - 1|, and bias is the median of model / measured - 1.`,
    sections,
  };
}
