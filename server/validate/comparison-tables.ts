import { groups, max, sort } from 'd3-array';
import { signed, type Table } from './report.js';
import type { ModelScores, Score } from './results.js';

/** A score with the name of its group, and the group's place in the order. */
type Bin = [name: string, rank: number | string, score: Score];

const two = (value: number): string => String(value).padStart(2, '0');

const BREAKDOWNS: Record<string, (model: ModelScores) => Bin[]> = {
  campaign: ({ byCampaign }) => byCampaign.map((bin) => [bin.campaign, bin.campaign, bin]),
  altitude: ({ byAltitude }) => byAltitude.map((bin) => [`${bin.altitude} km`, bin.altitude, bin]),
  dip: ({ byDip }) => byDip.map((bin) => [`${two(bin.fromDip)}-${bin.toDip}°`, bin.fromDip, bin]),
  'local time': ({ byLocalTime }) =>
    byLocalTime.map((bin) => [`${two(bin.fromHour)}-${two(bin.toHour)} h`, bin.fromHour, bin]),
};

export function errorAndBias({ error, bias }: Score): string {
  return `${error.toFixed(1)} (${signed(bias, 0)})`;
}

const withinSigma = (score: Score): string | undefined => score.withinSigma?.toFixed(0);
const overIri = (score: Score): string | undefined => score.overIri?.toFixed(2);

function overallTable(models: ModelScores[]): Table {
  const all: [string, (score: Score) => string | undefined][] = [
    ['median', ({ error }) => error.toFixed(1)],
    ['90th percentile', ({ error90 }) => error90.toFixed(1)],
    ['bias', ({ bias }) => signed(bias, 1)],
    ['within one sigma', withinSigma],
    ["ratio to IRI's", overIri],
  ];
  const columns = all.filter(([, cellOf]) => models.some(({ overall }) => overall && cellOf(overall)));
  return {
    caption: 'Error in Ne, %',
    header: ['model', ...columns.map(([heading]) => heading), 'densities', 'no value'],
    rows: models.map(({ label, overall, unscored }) => [
      label,
      ...columns.map(([, cellOf]) => (overall && cellOf(overall)) ?? '-'),
      String(overall?.count ?? 0),
      String(unscored),
    ]),
  };
}

/** A row for each group, and a column for each model that has something to show. */
function breakdown(
  caption: string,
  by: string,
  models: ModelScores[],
  cellOf: (score: Score) => string | undefined,
): Table[] {
  const binsOf = BREAKDOWNS[by];
  const shown = models.filter((model) => binsOf(model).some(([, , score]) => cellOf(score)));
  const bins = sort(shown.flatMap(binsOf), ([, rank]) => rank);
  const rows = groups(bins, ([name]) => name).map(([name, own]) => [
    name,
    String(max(own, ([, , score]) => score.count)),
    ...shown.map((model) => {
      const score = binsOf(model).find(([other]) => other === name)?.[2];
      return (score && cellOf(score)) ?? '-';
    }),
  ]);
  return rows.length > 0
    ? [{ caption, header: [by, 'densities', ...shown.map(({ model }) => model)], rows }]
    : [];
}

export function comparisonTables(models: ModelScores[]): Table[] {
  if (models.length === 0) return [];
  const errorsBy = (by: string): Table[] =>
    breakdown(`Median error (bias) by ${by}, %`, by, models, errorAndBias);
  const several = models.filter(({ byCampaign }) => byCampaign.length > 1);
  return [
    overallTable(models),
    ...errorsBy('campaign'),
    ...breakdown("Median error over IRI's, where both have a value", 'campaign', several, overIri),
    ...breakdown('Densities within one sigma, %', 'campaign', several, withinSigma),
    ...['altitude', 'dip', 'local time'].flatMap(errorsBy),
  ];
}
