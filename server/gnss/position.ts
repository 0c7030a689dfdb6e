import { FormatError } from '../../shared/errors.js';
import type { Vector } from '../read/gnss/format.js';
import { metresApart } from '../read/gnss/track-collector.js';
import { toGeodetic } from './geometry.js';

/** Where a station is said to be. At least one is given. */
export interface Claims {
  header?: Vector;
  listed?: Vector;
}

export interface Settled {
  position: Vector;
  /** The station list has another site under this code. */
  namesake: boolean;
  warning?: string;
}

/** m. It allows for a list whose positions are rounded to a few tenths of a degree. */
const SAME_PLACE = 30_000;

function show(place: Vector): string {
  const { lat, lon } = toGeodetic(place);
  return `${lat.toFixed(2)}, ${lon.toFixed(2)}`;
}

/** The observations, where they give a place, decide between the header and the station list. */
export function settlePosition(
  station: string,
  { header, listed }: Claims,
  observed: Vector | undefined,
): Settled {
  const near = (a: Vector | undefined, b: Vector): boolean =>
    a !== undefined && metresApart(a, b) < SAME_PLACE;
  const claims = [
    header ? `the header puts ${station} at ${show(header)}` : 'the header gives no position',
    listed && `the station list has it at ${show(listed)}`,
  ]
    .filter(Boolean)
    .join(', and ');
  if (!observed && header && listed && !near(listed, header))
    throw new FormatError(`${claims}, and the observations do not show which is right: correct one of them`);
  const truth = observed ?? header ?? listed!;
  const namesake = listed !== undefined && !near(listed, truth);
  if (near(header, truth))
    return {
      position: header!,
      namesake,
      warning: namesake
        ? `${claims}; the observations bear out the header, so the listed one is another site`
        : undefined,
    };
  if (listed && !namesake) {
    const why = header
      ? 'the observations bear out the list, whose position is used'
      : "the list's position is used";
    return { position: listed, namesake, warning: `${claims}; ${why}` };
  }
  return {
    position: truth,
    namesake,
    warning: `${claims}; the observations were made at ${show(truth)}, which is used`,
  };
}
