import { FormatError } from '../../../shared/errors.js';
import { satelliteName } from './lines.js';
import { signalNames } from './signals.js';
import { readIdentity, type Identity } from './station-name.js';
import { isSystem } from './systems.js';

/** The delay of one code less that of another, ns. */
export interface Bias {
  first: string;
  /** For an observable-specific bias, `ABSOLUTE`, perhaps with more after it. */
  second: string;
  value: number;
  sigma: number;
  from: number;
  to: number;
  /** A receiver's. */
  owner?: Identity;
}

/** The code biases of one solution. All of a system's share a datum. */
export interface BiasProduct {
  name: string;
  kind: 'sinex' | 'dcb' | 'ionex' | 'broadcast';
  /** By name, such as G07. */
  satellites: Map<string, Bias[]>;
  /** By `receiverKey`. */
  receivers: Map<string, Bias[]>;
  /** The keys of those for which the file has a placeholder between two bands, and no value. */
  placeholders: Set<string>;
}

export const ABSOLUTE = 'OSB';
/** No satellite or receiver comes near this, ns. */
const MAX_BIAS = 1000;
/** ns. A larger deviation is that of the constraint on a bias that was not estimated. */
const MAX_SIGMA = 9.9;

export function emptyProduct(name: string, kind: BiasProduct['kind']): BiasProduct {
  return { name, kind, satellites: new Map(), receivers: new Map(), placeholders: new Set() };
}

export function receiverKey(code: string, system: string): string {
  return `${code} ${system}`;
}

function isPlaceholder({ first, second, value, sigma }: Bias): boolean {
  const size = Math.abs(value);
  if (sigma < 0 || sigma >= MAX_SIGMA) return true;
  if (size > 9 && /^(9\.9{3,}|9{2,}(\.9+)?)$/.test(String(size))) return true;
  // A code's own bias can be zero by definition, and two codes of one band are often very close.
  return size === 0 && second !== ABSOLUTE && (first[1] !== second[1] || sigma === 0);
}

/**
 * `satellite` is a name such as G07 or, for a receiver, the system's letter. Other systems, unused codes and
 * a receiver's bias towards one satellite are passed over.
 */
export function addBias(product: BiasProduct, satellite: string, station: string, bias: Bias): void {
  const system = satellite[0].trim() || 'G';
  if (!isSystem(system) || (station && satellite.slice(1).trim())) return;
  const [first] = signalNames(system, bias.first);
  const [second] = bias.second === ABSOLUTE ? [ABSOLUTE] : signalNames(system, bias.second);
  if (!first || !second) return;
  const owner = station ? readIdentity(station) : undefined;
  const key = owner ? receiverKey(owner.code, system) : satelliteName(satellite);
  const named = { ...bias, first, second, owner };
  if (isPlaceholder(named)) {
    if (first[1] !== second[1]) product.placeholders.add(key);
    return;
  }
  if (Math.abs(bias.value) > MAX_BIAS) throw new FormatError(`${bias.value} ns is not a possible bias`);
  const owners = owner ? product.receivers : product.satellites;
  if (!owners.get(key)?.push(named)) owners.set(key, [named]);
}
