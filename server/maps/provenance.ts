import { type Basis, type Provenance, QUANTITIES, type Quantity, type Sources } from '../../shared/api.js';
import { dipWarning } from '../../shared/fields/dip.js';
import { formatTime } from '../../shared/time.js';
import { loadClimatology } from './climatology.js';
import type { Analysis, LocalAnalysis } from './analysis.js';

export const SIMULATED_WARNING = 'Simulated data: these values are not measurements.';
export const CAPPED_UTH_WARNING =
  'The climatology puts the transition height at 2,000 km or more here, and it is capped at 2,000 km.';

/** A day's median over fewer hours is mostly the hour's own TEC. */
const ENOUGH_HOURS = 8;
/** Stations this many times above or below the background suggest a wrong unit or date. */
const SUSPECT_FACTOR: Record<Quantity, number> = { tec: 4, foF2: 2, hmF2: 1.6, bottomsideTec: 3, uth: 2.5 };

export function dipOrigin(time: number): string {
  return ['geomagnetic model at the height of the peak', dipWarning(time)].filter(Boolean).join('. ');
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function stationWarnings({ corrections, interpolation }: Analysis): string[] {
  return QUANTITIES.flatMap((quantity) => {
    const { used, rejected, method, bias } = corrections[quantity];
    const warnings: string[] = [];
    if (rejected.length > 0) {
      warnings.push(
        `Rejected as contradicted by their neighbours (${quantity}): ${rejected.map((s) => s.code).join(', ')}.`,
      );
    }
    if (method !== interpolation) {
      warnings.push(
        `No variogram can be fitted to ${quantity} at ${counted(used.length, 'station')}; the residual method is used.`,
      );
    }
    if (Math.abs(bias) > Math.log(SUSPECT_FACTOR[quantity])) {
      warnings.push(
        `Measured ${quantity} is ${Math.exp(bias).toPrecision(2)} times the background: check the files' units and dates.`,
      );
    }
    return warnings;
  });
}

function backgroundWarnings({ background }: Analysis, nodes: LocalAnalysis[]): string[] {
  const mapped = nodes.filter((node) => node.background.fromIonex).length;
  const cases: [boolean, string][] = [
    [
      mapped > 0 && background.maps?.product === 'predicted',
      'The IONEX map is a prediction or a model, not a measurement.',
    ],
    [
      mapped > 0 && mapped < nodes.length,
      'The IONEX map covers only part of this area; the climatology fills the rest.',
    ],
    [
      nodes.some(({ excess }) => excess && excess.hours < ENOUGH_HOURS),
      'TEC covers little of this day, so it barely moves foF2 from the climatology.',
    ],
    [nodes.some((node) => node.background.uthCapped), CAPPED_UTH_WARNING],
  ];
  return [...background.flux.warnings, ...cases.flatMap(([holds, text]) => (holds ? [text] : []))];
}

/** What the fields at these nodes rest on. */
export function provenanceOf(analysis: Analysis, nodes: LocalAnalysis[], simulated: boolean): Provenance {
  const { corrections, background } = analysis;
  const { label, uthLabel } = loadClimatology();
  const used = (quantity: Quantity): number => corrections[quantity].used.length;
  const stations = (count: number, noun: string): string =>
    counted(count, simulated ? `simulated ${noun}` : noun);
  const over = (quantity: Quantity, noun: string, base: string): string =>
    used(quantity) > 0 ? `${stations(used(quantity), noun)} over ${base}` : base;

  const maps = nodes.some((node) => node.background.fromIonex) ? background.maps : undefined;
  const mapName =
    maps && `IONEX ${maps.centre.toUpperCase()}${maps.product === 'unknown' ? '' : ` ${maps.product}`}`;
  const scaled = nodes.some((node) => node.excess);
  const ionosondes = new Set([...corrections.foF2.used, ...corrections.hmF2.used].map((site) => site.code))
    .size;

  const sources: Sources = {
    tec: used('tec') > 0 ? 'stations' : maps ? 'ionex' : 'climatology',
    peak: ionosondes > 0 ? 'ionosondes' : scaled ? 'tec' : 'climatology',
    uth: used('uth') > 0 ? 'stations' : 'climatology',
    simulated,
  };
  const half = used('foF2') === 0 ? ' (hmF2 only)' : used('hmF2') === 0 ? ' (foF2 only)' : '';
  const summary = [
    `TEC: ${used('tec') > 0 ? counted(used('tec'), 'station') : (mapName ?? 'climatology')}`,
    `peak: ${ionosondes > 0 ? counted(ionosondes, 'ionosonde') + half : scaled ? 'climatology scaled by TEC' : 'climatology'}`,
    `UTH: ${used('uth') > 0 ? counted(used('uth'), 'station') : 'climatology'}`,
  ].join('; ');
  const basis: Basis = {
    summary,
    inputs: {
      tec: over('tec', 'station', maps ? `${mapName} (${maps.name})` : label),
      foF2: over('foF2', 'ionosonde', scaled ? `${label} scaled by TEC` : label),
      hmF2: over('hmF2', 'ionosonde', label),
      bottomsideTec: over('bottomsideTec', 'ionosonde', `${label} scaled by NmF2`),
      uth: over('uth', 'station', uthLabel),
      dip: dipOrigin(background.time),
    },
    f107: { value: background.flux.value, origin: background.flux.origin },
  };
  const warnings = [...stationWarnings(analysis), ...backgroundWarnings(analysis, nodes)];
  if (sources.tec === 'climatology' && sources.peak === 'ionosondes') {
    warnings.push('No TEC is measured at this time: the topside content rests on the climatology.');
  }
  if (simulated) warnings.unshift(SIMULATED_WARNING);
  return { time: formatTime(background.time), sources, basis, warnings, kp: null, forecast: null };
}
