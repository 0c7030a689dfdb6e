import type { ProfileInputs } from '../../api.js';
import { foF2FromNmF2 } from '../peak.js';
import { BoundedLayer } from './bounds.js';

/** A smaller move, as a share, is the rounding of fields that were already within bounds. */
const UNMOVED = 1e-4;
/** A smaller one is within any input's error, and is made without a word. */
const WORTH_SAYING = 0.02;

const UNITS = { foF2: 'MHz', hmF2: 'km', topsideTec: 'TECU', bottomsideTec: 'TECU', uth: 'km' } as const;

function figure(value: number): number {
  return Number(value.toPrecision(4));
}

/** The inputs that `best` solves with, and a warning if they are not those given. */
export function solvedInputs(given: ProfileInputs): { inputs: ProfileInputs; warnings: string[] } {
  const layer = new BoundedLayer().set(
    given.nmF2,
    given.hmF2,
    given.topsideTec,
    given.bottomsideTec ?? NaN,
    given.uth,
  );
  const { nmF2, hmF2, topsideTec, uth } = layer;
  const bottomsideTec = given.bottomsideTec === null ? null : layer.bottomsideTec;
  const tec = bottomsideTec === null ? null : topsideTec + bottomsideTec;
  const foF2 = nmF2 === given.nmF2 ? given.foF2 : foF2FromNmF2(nmF2);
  const inputs = { ...given, tec, bottomsideTec, topsideTec, foF2, nmF2, hmF2, uth };

  const movedBy = (share: number): (keyof typeof UNITS)[] =>
    (Object.keys(UNITS) as (keyof typeof UNITS)[]).filter(
      (name) => Math.abs(given[name]! / inputs[name]! - 1) > share,
    );
  if (movedBy(UNMOVED).length === 0) return { inputs: given, warnings: [] };
  const moves = movedBy(WORTH_SAYING).map(
    (name) => `${name} from ${figure(given[name]!)} to ${figure(inputs[name]!)} ${UNITS[name]}`,
  );
  const warning = `No measured ionosphere has these inputs together, so best moved ${moves.join(', and ')}.`;
  return { inputs, warnings: moves.length > 0 ? [warning] : [] };
}
