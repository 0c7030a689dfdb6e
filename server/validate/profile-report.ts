import { VERSION } from '../installation.js';
import { comparisonCharts } from './comparison-charts.js';
import { comparisonTables, errorAndBias } from './comparison-tables.js';
import type { Report, Section } from './report.js';
import type { Comparison, DensityValidation, PeakScores } from './results.js';

function section(
  title: string,
  lead: string,
  comparison: Comparison,
  noun: string,
  more: string[],
): Section[] {
  const { profiles, models, restsOn, warnings, skipped } = comparison;
  if (profiles + skipped.length === 0) return [];
  const counted = (count: number): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const notes = [
    ...restsOn.map((tally) => `Basis of ${counted(tally.profiles)}: ${tally.text}.`),
    ...more,
    ...warnings.map((tally) => `${counted(tally.profiles)}: ${tally.text}`),
    ...skipped.map((tally) => `Skipped ${counted(tally.profiles)}, such as ${tally.first}: ${tally.text}.`),
  ];
  const [tables, charts] = [comparisonTables(models), comparisonCharts(comparison)];
  return [{ title, lead: `${lead} ${counted(profiles)} scored.`, notes, tables, charts }];
}

function peakNote(whose: string, peak: PeakScores | null): string[] {
  if (!peak) return [];
  return [
    `Median error (bias) of ${whose} peak, %: foF2 ${errorAndBias(peak.foF2)}, hmF2 ${errorAndBias(peak.hmF2)}.`,
  ];
}

export function profileReport(validation: DensityValidation): Report {
  const { profiles, inSitu, shape, map, bottomside, failed, notes } = validation;
  const { modelledContent } = shape;
  const sections = [
    ...section(
      'The whole map, given only the store',
      "Nothing of a measurement is used but its time and place. The paper's shapes have no value below their own peak or near the dip equator, so they may be scored on fewer densities.",
      map,
      inSitu > 0 ? 'measurement' : 'profile',
      [...peakNote("the paper's", map.peak), ...peakNote("best's", map.bestPeak)],
    ),
    ...section(
      'The same under the measured peak',
      'Only best has a bottomside. That of an occultation is poorly measured.',
      bottomside,
      'profile',
      [],
    ),
    ...section(
      'The shape, given the measured peak and content',
      'The inputs come from the profile itself, so this tests the shape and not the map.',
      shape,
      'profile',
      modelledContent === null
        ? []
        : [`Where it was used, the climatology gave a median ${modelledContent}% of the content.`],
    ),
  ];
  const ofFiles = [
    ...failed.map(({ file, text }) => `${file} could not be read: ${text}`),
    ...notes.map(({ file, text }) => `${file}: ${text}`),
  ];
  if (ofFiles.length > 0)
    sections.push({
      title: 'The files',
      lead: 'What was assumed or left out.',
      notes: ofFiles,
      tables: [],
      charts: [],
    });
  return {
    title: 'Electron density against measurements',
    lead: [
      `By topside ${VERSION}. Profiles read: ${profiles - inSitu}. Densities of tracks: ${inSitu}.`,
      'Error is |model / measured - 1|, and bias is the median of model / measured - 1.',
    ].join('\n'),
    sections,
  };
}
