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

export function latitudeText(lat: number, decimals: number = 2): string {
  return `${Math.abs(lat).toFixed(decimals)}°${lat < 0 ? 'S' : 'N'}`;
}

export function longitudeText(lon: number, decimals: number = 2): string {
  return `${Math.abs(lon).toFixed(decimals)}°${lon < 0 ? 'W' : 'E'}`;
}

export function placeText({ lat, lon }: Position, decimals?: number): string {
  return `${latitudeText(lat, decimals)} ${longitudeText(lon, decimals)}`;
}

export function layerTitle(layer: LayerName, altitude: number): string {
  const { label, byAltitude } = LAYERS[layer];
  return byAltitude ? `${label} at ${altitude} km` : label;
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
