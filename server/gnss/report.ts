import type { BiasReport, Measure, QualityReport } from '../../shared/api-tec.js';
import type { Position } from '../../shared/raster/grid.js';
import { formatDate, formatTime } from '../../shared/time.js';
import { systemName } from '../read/gnss/systems.js';
import type { FoundBias } from './bias-lookup.js';
import type { Channel } from './channels.js';
import { inNs } from './report-lines.js';
import type { ReceiverBias, StationBiases } from './solve/receiver-biases.js';
import type { VerticalSeries } from './solve/vertical-tec.js';
import type { StationSky } from './station-day.js';

export interface Findings extends StationBiases {
  station: string;
  day: number;
  position: Position;
  files: string[];
  warnings: string[];
  sky: StationSky;
  series: VerticalSeries;
}

/** TECU along a ray. */
const POOR_BIAS = 4.3;

export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

function measure({ value, sigma }: Measure): Measure {
  return { value: rounded(value, 3), sigma: rounded(sigma, 3) };
}

function sourceNames(biases: FoundBias[]): string[] {
  return [...new Set(biases.flatMap(({ sources }) => sources.map(({ name }) => name)))];
}

function biasReport({ published }: Channel, bias: ReceiverBias): BiasReport {
  return {
    ...measure(bias),
    method: bias.method,
    estimate: { ...bias.estimate, ...measure(bias.estimate) },
    published: published && { ...measure(published), sources: sourceNames([published]) },
  };
}

function objectionText({ system, codes, published }: Channel, bias: ReceiverBias): string | undefined {
  if (!published || !bias.objection) return undefined;
  const subject = `the published receiver bias of ${systemName(system)} ${codes.join('-')}, ${inNs(published)},`;
  const observed = `the observations give ${inNs(bias.estimate)}`;
  return {
    doubtful: `${subject} is doubtful: ${observed}`,
    discordant: `${subject} disagrees with the other that is published, and the observations do not show which is wrong`,
    outvoted: `${subject} is not used: with the other published biases, the observations give ${inNs(bias)}`,
    contradicted: `${subject} is not used: ${observed}`,
    contested: `${subject} is not used: the station had other equipment too in its period, and ${observed}`,
    imprecise: `${subject} is not used: it is less sure than the estimate`,
  }[bias.objection];
}

function channelWarnings(channel: Channel, bias: ReceiverBias): (string | false | undefined)[] {
  const satellites = [...channel.satellites.values()];
  const own = channel.published && bias.method === 'published' ? [channel.published] : [];
  const broadcast = [...channel.satellites].filter(([, { sources }]) =>
    sources.some(({ kind }) => kind === 'broadcast'),
  );
  const whose =
    broadcast.length < satellites.length
      ? broadcast
          .map(([name]) => name)
          .sort()
          .join(' ')
      : systemName(channel.system);
  return [
    ...[...satellites, ...own]
      .flatMap(({ sources }) => sources)
      .map(
        ({ name, age }) => age > 0 && `${name} is for another period, ${age} day${age > 1 ? 's' : ''} away`,
      ),
    broadcast.length > 0 &&
      `no bias file covers ${whose} on this day, so satellite biases come from the broadcast group delays (TGD)`,
    ...satellites.flatMap(({ assumed }) =>
      assumed.map(
        (codes) =>
          `a satellite's ${codes} bias is taken as zero where no file gives it, and tecSigma allows for that`,
      ),
    ),
    own[0]?.assumed.length > 0 &&
      'the receiver has no P1, so its published P1-P2 bias is taken as that of C1-P2',
    objectionText(channel, bias),
    bias.sigma * channel.tecuPerNs > POOR_BIAS &&
      'the receiver bias is poorly determined: that is usual for part of a day, and near the magnetic equator',
  ];
}

function warningsOf({ sky: { channels, counts }, biases, series }: Findings): string[] {
  const lacking = (count: number, what: string): string | false =>
    count > counts.samples / 10 &&
    `${Math.round((100 * count) / counts.samples)}% of the observations have no ${what}`;
  return [
    ...channels.flatMap((channel, index) => channelWarnings(channel, biases[index])),
    lacking(counts.withoutOrbit, 'orbit'),
    lacking(counts.withoutBias, 'satellite bias'),
    series.notPositive > 0 &&
      `${series.notPositive} values were not positive and are left out: the receiver bias is probably too low, and the rest with it`,
  ].filter((warning) => typeof warning === 'string');
}

export function qualityReport(findings: Findings): QualityReport {
  const { station, day, position, files, sky, biases, maps, series } = findings;
  const { samples, slips, slipsRepaired, ...rejected } = sky.counts;
  const { values, rayOutliers, ...valuesLeftOut } = series;
  const signals = sky.channels.map((channel, index) => ({
    system: channel.system,
    codes: channel.codes.join('-'),
    equipment: channel.equipment,
    from: formatTime(channel.from),
    to: formatTime(channel.to - 1),
    satellites: [...channel.satellites.keys()].sort(),
    arcs: channel.arcs,
    receiverBias: biasReport(channel, biases[index]),
  }));
  return {
    station,
    date: formatDate(day),
    lat: rounded(position.lat, 5),
    lon: rounded(position.lon, 5),
    files,
    codes: signals[0].codes,
    satellites: new Set(signals.flatMap(({ satellites }) => satellites)).size,
    arcs: signals.reduce((sum, { arcs }) => sum + arcs, 0),
    samples,
    slips,
    slipsRepaired,
    rejected: { ...rejected, rayOutliers },
    thinnedEpochs: sky.thinned,
    values: values.length,
    valuesLeftOut,
    satelliteBiases: sourceNames(sky.channels.flatMap(({ satellites }) => [...satellites.values()])),
    receiverBias: signals[0].receiverBias,
    signals,
    systemsLeftOut: sky.leftOut,
    tecMaps: maps,
    warnings: [...new Set([...findings.warnings, ...sky.warnings, ...warningsOf(findings)])],
  };
}
