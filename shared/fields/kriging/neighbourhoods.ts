import { quickselect } from 'd3-array';
import { RADIANS } from '../../angles.js';
import { type Position, wrapLongitude } from '../../raster/grid.js';
import { END_OF_REACH } from './reach.js';
import { distance, EARTH_RADIUS, type Point, toPoint } from './sphere.js';

/** Degrees between the coarsest anchors. Each level halves it. */
const SPACING = 10;
const COLUMNS = 360 / SPACING;
const FINEST_LEVEL = 5;
/** An anchor counts alone up to this share of the way to the next, and not at all as near to that. */
const ALONE = 0.2;
/** km: the furthest that a coarsest anchor counts. */
const SUPPORT = Math.SQRT2 * (1 - ALONE) * SPACING * RADIANS * EARTH_RADIUS;
/** km. An anchor far from a network sees this much further than its nearest site, and so sees a country whole. */
const DEPTH = 2200;
/** km. Sites this near to one in sight are taken with it, so that anchors agree on a network at their horizon. */
const COMPANY = 600;

/** Up to so many sites in sight are taken together, and more of a network that stands alone, as it is solved once. */
const [WHOLE, WHOLE_IF_ALONE] = [100, 170];
/** Of more, the nearest are taken, and a few of the rest, which hold the mean and the large scales. */
const [NEAREST, FURTHER] = [48, 16];

interface Anchor<T> {
  /** Indices of sites, rising. */
  members: number[];
  /** It counts among more sites than it can take, so finer anchors stand in for it. */
  crowded: boolean;
  /** The coarsest anchor nearest to it, unless it is one. */
  parent?: Anchor<T>;
  made?: T;
}

function towardsNext(share: number): number {
  const t = Math.max(0, Math.min(1, (share - ALONE) / (1 - 2 * ALONE)));
  return t * t * (3 - 2 * t);
}

/**
 * Cuts a network of any size into overlapping neighbourhoods of bounded size. Each belongs to an anchor on a fixed
 * lattice, finer where sites are dense, and a place blends those of the anchors around it. The blend is smooth and
 * depends on the sites alone, so a map has no seams and a value does not depend on what else was asked.
 */
export class Neighbourhoods<T> {
  /** What `blend` found: the first so many of each. */
  readonly found: T[] = [];
  readonly weights: number[] = [];
  private readonly levels: Map<number, Anchor<T>>[] = [];
  /** By cell of the coarsest lattice: 1, 0, or -1 until it is known. */
  private readonly outOfReach = new Int8Array(COLUMNS * (180 / SPACING + 1)).fill(-1);
  private readonly byMembers = new Map<string, T>();

  /** `make` is called once for each neighbourhood, on first use, with the coarser one around it if there is one. */
  constructor(
    private readonly points: readonly Point[],
    private readonly make: (members: number[], around: T | undefined) => T,
  ) {}

  /** How many neighbourhoods count at a place. Their weights add up to 1, or to less where sites are out of reach. */
  blend({ lat, lon }: Position): number {
    const cell =
      Math.floor((90 - lat) / SPACING) * COLUMNS + Math.floor((wrapLongitude(lon) + 180) / SPACING);
    return this.isOutOfReach(cell) ? 0 : this.blendAnchors(lat, lon);
  }

  private blendAnchors(lat: number, lon: number): number {
    const { found, weights } = this;
    let count = 0;
    for (let level = 0, left = 1; left > 0; level++) {
      const x = ((wrapLongitude(lon) + 180) * (1 << level)) / SPACING;
      const y = ((90 - lat) * (1 << level)) / SPACING;
      const column = Math.floor(x);
      const row = Math.floor(y);
      const east = towardsNext(x - column);
      const south = towardsNext(y - row);
      const share = left;
      left = 0;
      for (let corner = 0; corner < 4; corner++) {
        const weight = share * (corner & 1 ? east : 1 - east) * (corner & 2 ? south : 1 - south);
        if (weight === 0) continue;
        const anchor = this.anchor(level, row + (corner >> 1), column + (corner & 1));
        if (anchor.crowded) left += weight;
        else if (anchor.members.length > 0) {
          const made = anchor.made ?? this.madeFor(anchor);
          let at = 0;
          while (at < count && found[at] !== made) at++;
          if (at === count) {
            found[at] = made;
            weights[count++] = 0;
          }
          weights[at] += weight;
        }
      }
    }
    return count;
  }

  /** The neighbourhood that counts most at a site's place. */
  homeOf(position: Position): T {
    let best = 0;
    for (let i = this.blend(position) - 1; i > 0; i--) if (this.weights[i] > this.weights[best]) best = i;
    return this.found[best];
  }

  /** Most of a global map is, and this spares it the anchors. */
  private isOutOfReach(cell: number): boolean {
    if (this.outOfReach[cell] < 0) {
      const lat = Math.max(-90, 90 - (Math.floor(cell / COLUMNS) + 0.5) * SPACING);
      const centre = toPoint({ lat, lon: ((cell % COLUMNS) + 0.5) * SPACING - 180 });
      const toCorner = Math.SQRT1_2 * SPACING * RADIANS * EARTH_RADIUS;
      this.outOfReach[cell] = Number(
        this.points.every((point) => distance(point, centre) >= END_OF_REACH + toCorner),
      );
    }
    return this.outOfReach[cell] === 1;
  }

  /** Anchors that see the same sites share one neighbourhood, so a small network is solved once. */
  private madeFor(anchor: Anchor<T>): T {
    const { members, parent } = anchor;
    if (parent?.members.length) return (anchor.made ??= this.make(members, this.madeFor(parent)));
    const key = members.join();
    if (!this.byMembers.has(key)) this.byMembers.set(key, this.make(members, undefined));
    return (anchor.made = this.byMembers.get(key)!);
  }

  private anchor(level: number, row: number, column: number): Anchor<T> {
    const columns = COLUMNS << level;
    const key = row * columns + (row === 0 || 2 * row === columns ? 0 : column % columns);
    const anchors = (this.levels[level] ??= new Map());
    let anchor = anchors.get(key);
    if (!anchor) anchors.set(key, (anchor = this.gather(level, row, key % columns)));
    return anchor;
  }

  private gather(level: number, row: number, column: number): Anchor<T> {
    const scale = 1 << level;
    const centre = toPoint({ lat: 90 - (row * SPACING) / scale, lon: (column * SPACING) / scale - 180 });
    const parent =
      level > 0 ? this.anchor(0, Math.round(row / scale), Math.round(column / scale)) : undefined;
    const distances = this.points.map((point) => distance(point, centre));
    const nearest = distances.reduce((least, each) => Math.min(least, each), Infinity);
    if (nearest >= END_OF_REACH + SUPPORT) return { members: [], crowded: false };

    const sight = Math.max(END_OF_REACH, nearest + DEPTH);
    const seen: number[] = [];
    for (let site = 0; site < distances.length; site++) if (distances[site] <= sight) seen.push(site);
    if (seen.length <= WHOLE_IF_ALONE) {
      const members = this.withCompanions(seen, distances, sight);
      const nearby = distances.filter((away) => away <= sight + 2 * COMPANY).length;
      if (members.length <= (nearby <= 1.05 * members.length ? WHOLE_IF_ALONE : WHOLE))
        return { members, crowded: false, parent };
      if (seen.length <= NEAREST + FURTHER) return { members: seen, crowded: false, parent };
    }

    const furthest = quickselect(
      seen.map((site) => distances[site]),
      NEAREST - 1,
    )[NEAREST - 1];
    const [near, rest]: number[][] = [[], []];
    for (const site of seen) (distances[site] <= furthest && near.length < NEAREST ? near : rest).push(site);
    const further = Array.from(
      { length: FURTHER },
      (_, i) => rest[Math.floor(((i + 0.5) * rest.length) / FURTHER)],
    );
    return {
      members: [...near, ...further].sort((a, b) => a - b),
      crowded: level < FINEST_LEVEL && furthest < SUPPORT / scale,
      parent,
    };
  }

  private withCompanions(seen: number[], distances: number[], sight: number): number[] {
    const { points } = this;
    const members: number[] = [];
    distances.forEach((away, site) => {
      if (away > sight + COMPANY) return;
      if (away <= sight || seen.some((other) => distance(points[site], points[other]) <= COMPANY))
        members.push(site);
    });
    return members;
  }
}
