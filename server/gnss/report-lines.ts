// The quality report for people.
import type { BiasReport, Measure, QualityReport, SignalReport } from '../../shared/api-tec.js';
import { systemName } from '../read/gnss/systems.js';

const CAUSES: Record<
  keyof QualityReport['rejected'] | keyof QualityReport['valuesLeftOut'] | 'thinned',
  string
> = {
  thinned: 'epochs between those 30 s apart',
  singleFrequency: 'samples of a single frequency',
  repeated: 'samples that were given twice',
  withoutOrbit: 'samples without an orbit',
  unhealthy: 'samples of unhealthy satellites',
  belowMask: 'samples below the mask',
  withoutBias: 'samples without a satellite bias',
  inconsistent: 'samples that contradict themselves or their orbit',
  inShortArcs: 'samples in short arcs',
  codeOutliers: 'code outliers',
  rayOutliers: 'outlying rays',
  tooFewSatellites: 'times with under three satellites',
  notPositive: 'values that were not positive',
};

export function inNs({ value, sigma }: Measure): string {
  return `${value.toFixed(2)} ± ${sigma.toFixed(2)} ns`;
}

function biasOrigin({ method, estimate, published }: BiasReport): string {
  if (method === 'published')
    return `from ${published?.sources.join(', ')} (the observations give ${inNs(estimate)})`;
  const how = method === 'joint' ? `jointly for ${estimate.stations} stations` : 'from this station alone';
  return `estimated ${how}${published ? ` (published: ${inNs(published)})` : ''}`;
}

function signalLine(
  { system, codes, from, satellites, receiverBias }: SignalReport,
  all: SignalReport[],
): string {
  const since = all.some((other) => other.from !== from) ? ` from ${from}` : '';
  return `${systemName(system)} ${codes}${since}, ${satellites.length} satellites: receiver bias ${inNs(receiverBias)}, ${biasOrigin(receiverBias)}`;
}

function about({ station, date }: QualityReport, lines: string[]): string[] {
  return lines.map((line) => `${station} ${date}: ${line}`);
}

/** What was used and what was not. */
export function noteLines(report: QualityReport): string[] {
  const counts = { thinned: report.thinnedEpochs, ...report.rejected, ...report.valuesLeftOut };
  const leftOut = Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([cause, count]) => `${count} ${CAUSES[cause as keyof typeof counts]}`);
  return about(report, [
    `${report.values} values from ${report.samples} samples of ${report.satellites} satellites; ${report.arcs} arcs, ${report.slips} slips (${report.slipsRepaired} repaired)`,
    `left out ${leftOut.join(', ') || 'nothing'}`,
    ...report.systemsLeftOut.map(({ system, cause }) => `${systemName(system)} is left out: ${cause}`),
    ...report.signals.map((signal) => signalLine(signal, report.signals)),
    `satellite biases from ${report.satelliteBiases.join(', ')}`,
    ...report.tecMaps.map(
      (name) =>
        `the receiver bias leans on the TEC map ${name}, so the result is not independent of that map`,
    ),
  ]);
}

export function warningLines(report: QualityReport, prefix: string = ''): string[] {
  return about(
    report,
    report.warnings.map((warning) => prefix + warning),
  );
}
