import { HOUR, MINUTE } from '../../shared/time.js';
import type { Ephemeris } from '../read/gnss/ephemeris.js';
import type { OrbitNode, Vector } from '../read/gnss/format.js';
import { groupBy } from './group-by.js';
import { keplerPosition } from './kepler.js';

/** All that is known of the orbits, in any order. Precise ones are preferred. */
export interface Orbits {
  precise: OrbitNode[];
  broadcast: Ephemeris[];
}

// Only a direction is needed, to a few kilometres in 20,000, so orbits reach further than for positioning.
export const BROADCAST_REACH = 4 * HOUR;
const PRECISE_REACH = 16 * MINUTE;
const NODES = 8;
const MAX_NODE_SPAN = 4 * HOUR;

function lagrange(nodes: OrbitNode[], first: number, time: number): Vector {
  const sum: Vector = [0, 0, 0];
  for (let i = first; i < first + NODES; i++) {
    let above = 1;
    let below = 1;
    for (let j = first; j < first + NODES; j++) {
      if (j === i) continue;
      above *= time - nodes[j].time;
      below *= nodes[i].time - nodes[j].time;
    }
    for (let axis = 0; axis < 3; axis++) sum[axis] += (above / below) * nodes[i].position[axis];
  }
  return sum;
}

/** The index of the item nearest in time, in a sorted list. */
function nearest(items: { time: number }[], time: number): number {
  let low = 0;
  let high = items.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (time > (items[middle].time + items[middle + 1].time) / 2) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Items by time, with only the first at any one time. */
export function inTimeOrder<T extends { time: number }>(items: T[]): T[] {
  return items
    .toSorted((a, b) => a.time - b.time)
    .filter((item, index, all) => item.time !== all[index - 1]?.time);
}

/** One satellite's orbit. Times are GPS times. */
export class Orbit {
  private readonly nodes: OrbitNode[];
  private readonly ephemerides: Ephemeris[];

  constructor({ precise, broadcast }: Orbits) {
    this.nodes = inTimeOrder(precise);
    this.ephemerides = inTimeOrder(broadcast);
  }

  /** Only the navigation message tells. */
  isUnhealthy(time: number): boolean {
    return Boolean(this.ephemerisAt(time)?.health);
  }

  positionAt(time: number): Vector | undefined {
    const { nodes } = this;
    if (nodes.length >= NODES) {
      const closest = nearest(nodes, time);
      const centred = Math.max(0, Math.min(closest - NODES / 2, nodes.length - NODES));
      // Beside a gap the nodes are taken from one side.
      for (const first of [centred, closest, closest - NODES + 1]) {
        const span = nodes[first + NODES - 1]?.time - nodes[first]?.time;
        if (span <= MAX_NODE_SPAN && Math.abs(nodes[closest].time - time) <= PRECISE_REACH)
          return lagrange(nodes, first, time);
      }
    }
    const ephemeris = this.ephemerisAt(time);
    return ephemeris && keplerPosition(ephemeris, time);
  }

  private ephemerisAt(time: number): Ephemeris | undefined {
    const ephemeris = this.ephemerides.at(nearest(this.ephemerides, time));
    return ephemeris && Math.abs(ephemeris.time - time) <= BROADCAST_REACH ? ephemeris : undefined;
  }
}

/** By satellite. */
export function separateOrbits({ precise, broadcast }: Orbits): Map<string, Orbit> {
  const nodes = groupBy(precise, ({ satellite }) => satellite);
  const records = groupBy(broadcast, ({ satellite }) => satellite);
  return new Map(
    [...new Set([...nodes.keys(), ...records.keys()])].map((name) => [
      name,
      new Orbit({ precise: nodes.get(name) ?? [], broadcast: records.get(name) ?? [] }),
    ]),
  );
}
