import { HOUR, MINUTE } from '../../shared/time.js';
import type { Ephemeris } from '../read/gnss/navigation.js';
import type { Vector } from '../read/gnss/rinex-header.js';
import type { OrbitNode } from '../read/gnss/sp3.js';

/** All that is known of the orbits, in any order. Precise ones are preferred. */
export interface Orbits {
  precise: OrbitNode[];
  broadcast: Ephemeris[];
}

// IS-GPS-200's values: m^3/s^2 and rad/s.
const GM = 3.986005e14;
const EARTH_ROTATION = 7.2921151467e-5;

// Only a direction is needed, to a few kilometres in 20,000, so orbits reach further than for positioning.
export const BROADCAST_REACH = 4 * HOUR;
const PRECISE_REACH = 16 * MINUTE;
const NODES = 8;
const MAX_NODE_SPAN = 4 * HOUR;

/** IS-GPS-200, Table 20-IV. */
function keplerPosition(orbit: Ephemeris, time: number): Vector {
  const { e, sqrtA } = orbit;
  const t = (time - orbit.time) / 1000;
  const mean = orbit.m0 + (Math.sqrt(GM) / (sqrtA * sqrtA * sqrtA) + orbit.deltaN) * t;
  let eccentric = mean;
  for (let step = 0; step < 4; step++) eccentric = mean + e * Math.sin(eccentric);
  const argument =
    Math.atan2(Math.sqrt(1 - e * e) * Math.sin(eccentric), Math.cos(eccentric) - e) + orbit.omega;
  const [sin2, cos2] = [Math.sin(2 * argument), Math.cos(2 * argument)];
  const u = argument + orbit.cus * sin2 + orbit.cuc * cos2;
  const radius = sqrtA * sqrtA * (1 - e * Math.cos(eccentric)) + orbit.crs * sin2 + orbit.crc * cos2;
  const tilt = orbit.i0 + orbit.iDot * t + orbit.cis * sin2 + orbit.cic * cos2;
  const node = orbit.omega0 + (orbit.omegaDot - EARTH_ROTATION) * t - EARTH_ROTATION * orbit.toe;
  const [x, y] = [radius * Math.cos(u), radius * Math.sin(u)];
  const [sinNode, cosNode, flatY] = [Math.sin(node), Math.cos(node), y * Math.cos(tilt)];
  return [x * cosNode - flatY * sinNode, x * sinNode + flatY * cosNode, y * Math.sin(tilt)];
}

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

  constructor({ precise, broadcast }: Orbits, prn: number) {
    this.nodes = inTimeOrder(precise.filter((node) => node.prn === prn));
    this.ephemerides = inTimeOrder(broadcast.filter((ephemeris) => ephemeris.prn === prn));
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
