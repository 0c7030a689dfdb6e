// No route takes these options, and they are checked without zod: loading it would add a fifth to a station's time.
import { ParameterError } from '../../shared/errors.js';
import { parseDuration } from '../../shared/time.js';
import { isSystem, SYSTEMS, unusedCause, type System } from '../read/gnss/systems.js';
import type { TecOptions } from './tec-types.js';

type Check<T> = (value: unknown, name: string) => T;

function refuse(name: string, value: unknown, cause: string): never {
  throw new ParameterError(`${name}: "${String(value)}" ${cause}`);
}

function optional<T>(check: Check<T>): Check<T | undefined> {
  return (value, name) => (value === undefined ? undefined : check(value, name));
}

function wholeNumber(least: number, most: number): Check<number> {
  return (value, name) =>
    /^\d+$/.test(String(value)) && Number(value) >= least && Number(value) <= most
      ? Number(value)
      : refuse(name, value, `is not a whole number from ${least} to ${most}`);
}

const flag: Check<boolean> = (value, name) =>
  typeof value === 'boolean' ? value : refuse(name, value, 'is not true or false');
const path: Check<string> = (value, name) =>
  typeof value === 'string' && value ? value : refuse(name, value, 'is not a path');
const paths: Check<string[]> = (value = [], name) => [value].flat().map((one) => path(one, name));

function systems(value: unknown, name: string): System[] {
  const letters = String(value)
    .toUpperCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  if (letters.includes('R')) throw new ParameterError(`${name}: GLONASS cannot be used: ${unusedCause('R')}`);
  if (!letters.length || !letters.every(isSystem))
    refuse(name, value, 'is not a list of G (GPS), E (Galileo) and C (BeiDou), such as G,E');
  return SYSTEMS.filter((system) => letters.includes(system));
}

const CHECKS = {
  observations(value, name) {
    const given = paths(value, name);
    if (!given.length) throw new ParameterError(`${name}: is needed and was not given`);
    return given;
  },
  orbits: paths,
  biases: paths,
  systems: optional(systems),
  map: optional(flag),
  estimateReceiverBias: optional(flag),
  every: optional((value, name) => {
    const every = parseDuration(String(value), name);
    return every >= 30_000 ? every : refuse(name, value, 'is less than 30s');
  }),
  mask: optional(wholeNumber(5, 45)),
  threads: optional(wholeNumber(1, 256)),
  report: optional(path),
  rays: optional(path),
  plot: optional((value, name) =>
    /\.svg$/i.test(path(value, name)) ? String(value) : refuse(name, value, 'must end in .svg'),
  ),
  import: optional(flag),
} satisfies Record<keyof TecOptions, Check<unknown>>;

export type TecRequest = { [Name in keyof typeof CHECKS]: ReturnType<(typeof CHECKS)[Name]> };

/** Throws a `ParameterError` that names the first option that is wrong. */
export function checkTecOptions(options: TecOptions): TecRequest {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new ParameterError('options: must be one object');
  const given = new Map<string, unknown>(Object.entries(options).filter(([, value]) => value !== undefined));
  const known = Object.keys(CHECKS);
  for (const name of given.keys())
    if (!known.includes(name))
      throw new ParameterError(`${name}: not a parameter here (the parameters are: ${known.join(', ')})`);
  return Object.fromEntries(
    Object.entries(CHECKS).map(([name, check]) => [name, check(given.get(name), name)]),
  ) as TecRequest;
}
