import { FormatError } from '../../../shared/errors.js';
import { codeName, CODES } from './signals.js';
import { gpsNumber, satelliteName } from './lines.js';

/** The delay of one code less that of another, ns. */
export interface Bias {
  first: string;
  /** `ABSOLUTE` for an observable-specific bias. */
  second: string;
  value: number;
  sigma: number;
  from: number;
  to: number;
}

/** The GPS code biases of one solution. All of them share its datum. */
export interface BiasProduct {
  name: string;
  kind: 'sinex' | 'dcb' | 'ionex' | 'broadcast';
  /** By name, such as G07. */
  satellites: Map<string, Bias[]>;
  /** By four-character code. */
  receivers: Map<string, Bias[]>;
}

export const ABSOLUTE = 'OSB';
/** No GPS satellite or receiver comes near this, ns. */
const MAX_BIAS = 1000;

export function emptyProduct(name: string, kind: BiasProduct['kind']): BiasProduct {
  return { name, kind, satellites: new Map(), receivers: new Map() };
}

/**
 * `satellite` is a name such as G07 or, for a receiver, the system's letter. Other systems, unused codes and
 * a receiver's bias towards one satellite are passed over.
 */
export function addBias(product: BiasProduct, satellite: string, station: string, bias: Bias): void {
  const [first, second] = [codeName(bias.first), codeName(bias.second)];
  if (!CODES.includes(first) || !(second === ABSOLUTE || CODES.includes(second))) return;
  if (station ? !/^G?$/.test(satellite.trim()) : !gpsNumber(satellite)) return;
  if (Math.abs(bias.value) > MAX_BIAS) throw new FormatError(`${bias.value} ns is not a possible bias`);
  const owners = station ? product.receivers : product.satellites;
  const owner = station ? station.slice(0, 4).toUpperCase() : satelliteName(gpsNumber(satellite));
  const biases = owners.get(owner) ?? [];
  biases.push({ ...bias, first, second });
  owners.set(owner, biases);
}
