import { range } from 'd3-array';
import { VERSION } from '../installation.js';
import { type Chart, COLOURS } from '../export/plot/chart.js';
import { type Report, type Section, signed } from './report.js';
import type { Method, QuantityScores, StationValidation } from './results.js';
import { METHODS } from './validate-stations.js';

const METHOD_COLOURS: Record<Method, string> = {
  residual: COLOURS.blue,
  variogram: COLOURS.orange,
  background: COLOURS.grey,
};

function rankChart({ unit, byStation }: QuantityScores): Chart {
  const count = byStation.length;
  return {
    title: 'Stations with at most this error',
    x: { label: `RMS error (${unit})`, origin: 0 },
    y: { label: 'Stations', domain: [0, count], ticks: range(0, count + 1, Math.ceil(count / 6)) },
    series: METHODS.map((method) => ({
      label: method,
      colour: METHOD_COLOURS[method],
      line: method === 'variogram' ? 'dashed' : 'solid',
      dots: true,
      points: byStation
        .map((scores) => scores[method].rms)
        .sort((a, b) => a - b)
        .map((rms, i) => [rms, i + 1]),
    })),
  };
}

function section(scores: QuantityScores): Section {
  const { quantity, unit, overall, withoutVariogram, byStation } = scores;
  const decimals = quantity === 'hmF2' ? 1 : 2;
  const notes = [];
  if (byStation.length === 1)
    notes.push('Only one station measures it, so no other is left to correct the background.');
  if (withoutVariogram > 0)
    notes.push(
      `No variogram could be fitted for ${withoutVariogram} of them, and there the two methods are the same.`,
    );
  return {
    title: `${quantity === 'tec' ? 'TEC' : quantity} (${unit})`,
    lead: `Values predicted: ${overall.count}. Stations: ${byStation.length}.`,
    notes,
    tables: [
      {
        caption: 'All stations',
        header: ['method', 'RMS', 'bias', 'within two sigma'],
        rows: METHODS.map((method) => {
          const { rms, bias, withinTwoSigma } = overall[method];
          return [method, rms.toFixed(decimals), signed(bias, decimals), `${withinTwoSigma.toFixed(0)}%`];
        }),
      },
      {
        caption: 'RMS (bias) by station',
        header: ['station', 'values', ...METHODS],
        rows: byStation.map((each) => [
          each.station,
          String(each.count),
          ...METHODS.map(
            (method) => `${each[method].rms.toFixed(decimals)} (${signed(each[method].bias, decimals)})`,
          ),
        ]),
      },
    ],
    charts: byStation.length > 1 ? [rankChart(scores)] : [],
  };
}

export function stationReport({ from, to, times, quantities }: StationValidation): Report {
  return {
    title: 'Each station against the map made without it',
    lead: [
      `From ${from} to ${to} (times: ${times}), by topside ${VERSION}. Error is predicted - measured.`,
      'The background is the map with no station at all: an imported IONEX map, which may itself rest on these stations, or the climatology.',
      "Sigma is the map's own, and leaves out the station's noise. A station that the map would reject is scored too.",
    ].join('\n'),
    sections: quantities.map(section),
  };
}
