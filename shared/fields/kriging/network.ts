import type { Interpolation } from '../../api.js';
import { type Bbox, clampTo, contains, type Position } from '../../raster/grid.js';
import { Neighbourhood } from './neighbourhood.js';
import { Neighbourhoods } from './neighbourhoods.js';
import { CREDITED_REACH, reachAt } from './reach.js';
import { distance, toPoint, toPosition } from './sphere.js';
import type { Covariance, Site } from './system.js';

/** A site with less kriging weight than this at a place is hidden from it by nearer ones. */
const LEAST_WEIGHT = 0.01;

/** What stations say of the background at one place. */
export interface LocalCorrection {
  /** What the background is multiplied by. */
  factor: number;
  /** One standard deviation of the result, as a share of it. */
  spread: number;
  /** 1 among the stations, falling to 0 far from all of them. */
  reach: number;
}

/** km from a site to an area. */
export function distanceTo(bbox: Bbox, { point }: Site): number {
  return distance(point, toPoint(clampTo(bbox, toPosition(point))));
}

function neighbourhoodsOf<S extends Site>(
  sites: readonly S[],
  defaults: Covariance,
): Neighbourhoods<Neighbourhood<S>> {
  return new Neighbourhoods(
    sites.map((site) => site.point),
    (members, around) =>
      new Neighbourhood(
        members.map((index) => sites[index]),
        defaults,
        around,
      ),
  );
}

/** Sites anywhere on Earth, kriged by neighbourhoods. */
export class Network<S extends Site> {
  readonly used: S[];
  readonly rejected: S[];
  private readonly neighbourhoods: Neighbourhoods<Neighbourhood<S>>;

  constructor(
    sites: readonly S[],
    defaults: Covariance,
    private readonly interpolation: Interpolation,
  ) {
    const all = neighbourhoodsOf(sites, defaults);
    const wild = new Set(sites.filter((site) => all.homeOf(toPosition(site.point)).outliers.includes(site)));
    this.rejected = [...wild];
    this.used = sites.filter((site) => !wild.has(site));
    this.neighbourhoods = wild.size > 0 ? neighbourhoodsOf(this.used, defaults) : all;
  }

  correct(position: Position, backgroundSpread: number, out: LocalCorrection): LocalCorrection {
    const count = this.used.length > 0 ? this.neighbourhoods.blend(position) : 0;
    out.factor = 1;
    out.spread = backgroundSpread;
    out.reach = 0;
    if (count > 0) this.krige(position, count, out);
    return out;
  }

  private krige(position: Position, count: number, out: LocalCorrection): void {
    const backgroundSpread = out.spread;
    const { found, weights } = this.neighbourhoods;
    const point = toPoint(position);
    let logRatio = 0;
    let variance = backgroundSpread ** 2;
    for (let i = 0; i < count; i++) {
      const reach = reachAt(found[i].nearestTo(point));
      if (reach === 0) continue;
      const best = found[i].system.at(point);
      const value =
        (this.interpolation === 'variogram' ? found[i].variogram?.(point) : undefined) ?? best.value;
      // The package's own variance is not a kriging variance. Under our covariance, any other
      // estimate errs by ours and by its distance from ours.
      const own = best.variance + (value - best.value) ** 2;
      logRatio += weights[i] * reach * value;
      variance += weights[i] * reach ** 2 * (own - backgroundSpread ** 2);
      out.reach += weights[i] * reach;
    }
    out.factor = Math.exp(logRatio);
    out.spread = Math.sqrt(Math.max(0, variance));
    out.reach = Math.min(1, out.reach);
  }

  /** The sites that weigh on an area: those in it, and those near it that no others hide. */
  weighingOn(bbox: Bbox): S[] {
    const byPlace = new Map<string, Map<Site, number>>();
    return this.used.filter((site) => {
      const position = toPosition(site.point);
      if (contains(bbox, position)) return true;
      const place = clampTo(bbox, position);
      if (distance(site.point, toPoint(place)) >= CREDITED_REACH) return false;
      const key = `${place.lat} ${place.lon}`;
      if (!byPlace.has(key)) byPlace.set(key, this.weightsAt(place));
      return Math.abs(byPlace.get(key)!.get(site) ?? 0) >= LEAST_WEIGHT;
    });
  }

  /** The neighbourhoods that some of the used sites belong to. */
  homesOf(sites: readonly S[]): Neighbourhood<S>[] {
    return [...new Set(sites.map((site) => this.neighbourhoods.homeOf(toPosition(site.point))))];
  }

  private weightsAt(position: Position): Map<Site, number> {
    const { found, weights } = this.neighbourhoods;
    const sums = new Map<Site, number>();
    for (let i = this.neighbourhoods.blend(position) - 1; i >= 0; i--) {
      const own = found[i].system.weightsAt(toPoint(position));
      found[i].sites.forEach((site, j) => sums.set(site, (sums.get(site) ?? 0) + weights[i] * own[j]));
    }
    return sums;
  }
}
