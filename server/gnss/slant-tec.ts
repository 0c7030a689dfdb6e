// Each system at one station gives its rays, or the cause of giving none.
import { FormatError, ParameterError } from '../../shared/errors.js';
import { formatDate } from '../../shared/time.js';
import { isSystem, SYSTEMS, systemName, unusedCause, type System } from '../read/gnss/systems.js';
import { MAX_BIAS_AGE } from './bias-sources.js';
import { SystemChannels, type Channel, type Setting } from './channels.js';
import { addCounts, noCounts, type Ray, type SampleCounts } from './rays.js';
import type { Spell } from './receivers.js';

export interface SlantTec {
  rays: Ray[];
  /** By system, and within one spell the largest first. */
  channels: Channel[];
  counts: SampleCounts;
  /** Systems that the files have, by letter. */
  leftOut: { system: string; cause: string }[];
  warnings: string[];
}

export interface Wanted {
  day: number;
  systems: readonly System[];
  /** The user named them, and so should hear of one that the files lack. */
  chosen: boolean;
}

/** With more than this share of its satellites underground, the fault is not in one satellite's orbit. */
const MOST_MISPLACED = 1 / 4;

function whyUnusable(found: SystemChannels, spells: Spell[], day: number, mask: number): Error | undefined {
  const { system, counts, channels, lacking, faults } = found;
  const name = systemName(system);
  const tracks = spells.flatMap((spell) => spell.tracks).filter(({ satellite }) => satellite[0] === system);
  if (!counts.samples) {
    const signals = new Set(tracks.flatMap((track) => track.signals.map((signal) => signal.name)));
    return new FormatError(
      `no ${name} satellite has code and carrier phase on two bands, and TEC cannot be had from a single frequency (the signals listed are ${[...signals].join(' ') || 'none that is used'})`,
    );
  }
  if (counts.withoutOrbit > counts.samples / 2)
    return new ParameterError(
      `the orbits cover only ${Math.floor(100 - (100 * counts.withoutOrbit) / counts.samples)}% of the observations of ${formatDate(day)}: give that day's orbits`,
    );
  if (lacking.belowHorizon.size > MOST_MISPLACED * new Set(tracks.map(({ satellite }) => satellite)).size)
    return new FormatError(
      "satellites were observed that the orbits put below the horizon: the station's position or the date is wrong",
    );
  if (counts.withoutBias === counts.samples)
    return new ParameterError(
      `there are no satellite biases between the bands of ${name} within ${MAX_BIAS_AGE} days of ${formatDate(day)}, and the orbits carry no group delays, or only zeros: add a ${system === 'G' ? 'P1-P2 DCB, IONEX, ' : ''}Bias-SINEX or broadcast navigation file`,
    );
  if (channels.length) return undefined;
  return new FormatError(
    faults[0] ?? `no ${name} satellite was followed above ${mask} degrees for ten minutes without a break`,
  );
}

function warningsOf({ warnings, faults, lacking }: SystemChannels): string[] {
  const leftOut = (names: Set<string>, cause: string): string[] =>
    names.size ? [`${[...names].sort().join(' ')} left out: ${cause}`] : [];
  return [
    ...warnings,
    ...faults.map((fault) => `${fault}, and those observations are left out`),
    ...leftOut(lacking.orbit, 'no orbit'),
    ...leftOut(lacking.bias, 'no satellite bias'),
    ...leftOut(
      lacking.belowHorizon,
      'observed where the orbit is below the horizon, so it is of another satellite',
    ),
  ];
}

/** `observed` has the letters of the systems in the files. Throws the first system's cause if none is of use. */
export function slantTec(
  spells: Spell[],
  observed: Set<string>,
  setting: Setting,
  { day, systems, chosen }: Wanted,
): SlantTec {
  const result: SlantTec = { rays: [], channels: [], counts: noCounts(), leftOut: [], warnings: [] };
  const errors: Error[] = [];
  const withOrbits = new Set([...setting.orbits.keys()].map((name) => name[0]));
  let arcs = 0;
  for (const system of new Set([...SYSTEMS, ...[...observed].sort()])) {
    const leaveOut = (cause: string): void => void result.leftOut.push({ system, cause });
    if (!observed.has(system)) {
      if (chosen && systems.includes(system as System)) leaveOut('the files have no observations of it');
      continue;
    }
    if (!isSystem(system) || !systems.includes(system)) {
      leaveOut(isSystem(system) ? 'it was not asked for' : unusedCause(system));
      continue;
    }
    const found = new SystemChannels(system, setting);
    for (const spell of spells) found.add(spell);
    const error = withOrbits.has(system)
      ? whyUnusable(found, spells, day, setting.mask)
      : new ParameterError(
          `no ${systemName(system)} orbits of ${formatDate(day)} were given: add a mixed navigation or SP3 file`,
        );
    if (error) {
      errors.push(error);
      leaveOut(error.message);
      continue;
    }
    for (const ray of found.rays) {
      ray.channel += result.channels.length;
      ray.arc += arcs;
      result.rays.push(ray);
    }
    arcs += found.arcs;
    result.channels.push(...found.channels);
    result.warnings.push(...warningsOf(found));
    addCounts(result.counts, found.counts);
  }
  if (result.channels.length) return result;
  const names = (letters: Iterable<string>): string => [...letters].map(systemName).join(', ');
  throw (
    errors[0] ??
    new FormatError(
      `there are no observations of ${names(systems)}, but only of ${names(observed) || 'no satellite'}`,
    )
  );
}
