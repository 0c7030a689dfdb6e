import type { QualityReport } from '../../shared/api-tec.js';
import type { Position } from '../../shared/raster/grid.js';
import { formatDate } from '../../shared/time.js';
import type { FoundBias } from './bias-lookup.js';
import type { SlantTec } from './slant-tec.js';
import type { Measure, ReceiverBias } from './solve/receiver-biases.js';
import type { VerticalSeries } from './solve/vertical-tec.js';

export type { QualityReport };

export interface Findings {
  station: string;
  day: number;
  position: Position;
  files: string[];
  warnings: string[];
  slant: SlantTec;
  bias: ReceiverBias;
  series: VerticalSeries;
}

/** ns. Past this a bias alone makes TEC uncertain by some 4 TECU. */
const POOR_BIAS = 1.5;

export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

function measure({ value, sigma }: Measure): Measure {
  return { value: rounded(value, 3), sigma: rounded(sigma, 3) };
}

function inNs({ value, sigma }: Measure): string {
  return `${value.toFixed(2)} ± ${sigma.toFixed(2)} ns`;
}

function sourceNames(biases: FoundBias[]): string[] {
  return [...new Set(biases.flatMap(({ sources }) => sources.map(({ name }) => name)))];
}

function warningsOf({ slant, bias, series }: Findings): string[] {
  const { satelliteBiases, published, counts } = slant;
  const own = published && bias.method === 'published' ? [published] : [];
  const sources = [...satelliteBiases, ...own].flatMap((found) => found.sources);
  const warnings = [
    ...sources.map(
      ({ name, age }) => age > 0 && `${name} is for another period, ${age} day${age > 1 ? 's' : ''} away`,
    ),
    sources.some(({ kind }) => kind === 'broadcast') &&
      'no bias file covers this day, so satellite biases come from the broadcast group delays (TGD)',
    ...satelliteBiases.flatMap(({ assumed }) =>
      assumed.map(
        (codes) =>
          `a satellite's ${codes} bias is taken as zero where no file gives it, and tecSigma allows for that`,
      ),
    ),
    own[0]?.assumed.length > 0 &&
      'the receiver has no P1, so its published P1-P2 bias is taken as that of C1-P2',
    published &&
      bias.contradicted &&
      `the published receiver bias, ${inNs(published)}, is not used: the observations give ${inNs(bias.estimate)}`,
    bias.sigma > POOR_BIAS &&
      'the receiver bias is poorly determined: that is usual for part of a day, and near the magnetic equator',
    counts.withoutOrbit > counts.samples / 10 &&
      `${Math.round((100 * counts.withoutOrbit) / counts.samples)}% of the observations have no orbit`,
    counts.withoutBias > counts.samples / 10 &&
      `${Math.round((100 * counts.withoutBias) / counts.samples)}% of the observations have no satellite bias`,
    series.notPositive > 0 &&
      `${series.notPositive} values were not positive and are left out: the receiver bias is probably too low, and the rest with it`,
  ];
  return [...new Set(warnings.filter((warning) => typeof warning === 'string'))];
}

export function qualityReport(findings: Findings): QualityReport {
  const { station, day, position, files, slant, bias, series } = findings;
  const { samples, slips, slipsRepaired, ...rejected } = slant.counts;
  const { values, rayOutliers, ...valuesLeftOut } = series;
  return {
    station,
    date: formatDate(day),
    lat: rounded(position.lat, 5),
    lon: rounded(position.lon, 5),
    files,
    codes: slant.codes.join('-'),
    satellites: slant.satellites,
    arcs: slant.arcs,
    samples,
    slips,
    slipsRepaired,
    rejected: { ...rejected, rayOutliers },
    values: values.length,
    valuesLeftOut,
    satelliteBiases: sourceNames(slant.satelliteBiases),
    receiverBias: {
      ...measure(bias),
      method: bias.method,
      estimate: { ...bias.estimate, ...measure(bias.estimate) },
      published: slant.published && { ...measure(slant.published), sources: sourceNames([slant.published]) },
    },
    warnings: [...findings.warnings, ...warningsOf(findings)],
  };
}

const CAUSES: Record<string, string> = {
  withoutOrbit: 'samples without an orbit',
  unhealthy: 'samples of unhealthy satellites',
  belowMask: 'samples below the mask',
  withoutBias: 'samples without a satellite bias',
  inShortArcs: 'samples in short arcs',
  codeOutliers: 'code outliers',
  rayOutliers: 'outlying rays',
  tooFewSatellites: 'times with under three satellites',
  notPositive: 'values that were not positive',
};

function biasOrigin({ method, estimate, published }: QualityReport['receiverBias']): string {
  if (method === 'published')
    return `from ${published?.sources.join(', ')} (the observations give ${inNs(estimate)})`;
  const how = method === 'joint' ? `jointly for ${estimate.stations} stations` : 'from this station alone';
  return `estimated ${how}${published ? ` (published: ${inNs(published)})` : ''}`;
}

/** The report for people. */
export function reportLines(report: QualityReport): string[] {
  const leftOut = Object.entries({ ...report.rejected, ...report.valuesLeftOut })
    .filter(([, count]) => count > 0)
    .map(([cause, count]) => `${count} ${CAUSES[cause]}`);
  return [
    `${report.values} values from ${report.samples} ${report.codes} samples of ${report.satellites} satellites; ${report.arcs} arcs, ${report.slips} slips (${report.slipsRepaired} repaired)`,
    `left out ${leftOut.join(', ') || 'nothing'}`,
    `receiver bias ${inNs(report.receiverBias)}, ${biasOrigin(report.receiverBias)}`,
    `satellite biases from ${report.satelliteBiases.join(', ')}`,
    ...report.warnings.map((warning) => `warning: ${warning}`),
  ].map((line) => `${report.station} ${report.date}: ${line}`);
}
