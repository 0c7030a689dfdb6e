import { format } from 'd3';
import type { Position } from '../../shared/raster/grid.js';
import { LAYERS, type LayerName } from '../../shared/raster/layers.js';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function powerOfTen(exponent: number): string {
  const digits = String(exponent).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${digits.replace('-', '⁻')}`;
}

export function unitText(unit: string): string {
  return unit === '1' ? '' : unit.replace('^-3', '⁻³');
}

/** To so many significant digits: `12.34` or `1.234 × 10¹¹`. */
function numberText(value: number, digits: number = 4): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e5)) return format(`.${digits}r`)(value);
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  return `${mantissa} × ${powerOfTen(Number(exponent))}`;
}

export function quantityText(value: number, unit: string, digits?: number): string {
  return `${numberText(value, digits)} ${unitText(unit)}`.trim();
}

/**
 * `1080 ± 220 km` or `(1.05 ± 0.25) × 10¹¹ m⁻³`. The sigma has two digits up to 35 and one from there, and the
 * value ends at the same place, but keeps one digit at least. With no sigma it has two.
 */
export function estimateText(value: number, sigma: number, unit: string): string {
  if (!(sigma > 0 && Number.isFinite(sigma))) return quantityText(value, unit, 2);
  const leading = (number: number): number => Math.floor(Math.log10(Math.abs(number)));
  const ofSigma = leading(sigma) - Number(sigma / 10 ** leading(sigma) < 3.55);
  // A departure of nearly nothing is as well told by a zero.
  const last = unit === '%' || value === 0 ? ofSigma : Math.min(ofSigma, leading(value));
  const first = leading(Math.max(Math.abs(value), sigma));
  const exponent = first > 4 || first < -3 ? first : 0;
  const written = (number: number, place: number): string =>
    format(`.${Math.max(0, exponent - place)}f`)(Math.round(number / 10 ** place) * 10 ** (place - exponent));
  const pair = `${unit === '%' && value >= 10 ** last / 2 ? '+' : ''}${written(value, last)} ± ${written(sigma, ofSigma)}`;
  return `${exponent === 0 ? pair : `(${pair}) × ${powerOfTen(exponent)}`} ${unitText(unit)}`.trim();
}

export function latitudeText(lat: number, decimals: number = 2): string {
  return `${Math.abs(lat).toFixed(decimals)}°${decimals === 0 && lat === 0 ? '' : lat < 0 ? 'S' : 'N'}`;
}

export function longitudeText(lon: number, decimals: number = 2): string {
  return `${Math.abs(lon).toFixed(decimals)}°${decimals === 0 && lon % 180 === 0 ? '' : lon < 0 ? 'W' : 'E'}`;
}

export function placeText({ lat, lon }: Position, decimals?: number): string {
  return `${latitudeText(lat, decimals)} ${longitudeText(lon, decimals)}`;
}

export function layerTitle({
  layer,
  altitude,
  compare,
}: {
  layer: LayerName;
  altitude: number;
  compare: boolean;
}): string {
  const { label, byAltitude } = LAYERS[layer];
  return `${label}${byAltitude ? ` at ${altitude} km` : ''}${compare ? ' vs climatology' : ''}`;
}

export function countText(count: number, noun: string): string {
  return `${format(',')(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function sizeText(bytes: number): string {
  return format('.3~s')(bytes).replace(/[kMGT]?$/, ' $&B');
}

export const INPUT_LABELS = {
  tec: 'TEC',
  bottomsideTec: 'Bottom TEC',
  foF2: 'foF2',
  hmF2: 'hmF2',
  uth: 'UTH',
  dip: 'Dip',
} as const;
