import { QUANTITIES, type Quantity } from '../../shared/api.js';
import type { Analysis, StationSite } from '../../shared/fields/analysis.js';
import { distanceTo } from '../../shared/fields/kriging/network.js';
import { CREDITED_REACH, reachAt } from '../../shared/fields/kriging/reach.js';
import type { Bbox } from '../../shared/raster/grid.js';
import type { Weighing } from './support.js';

/** Stations this many times above or below the background suggest a wrong unit or date. */
const SUSPECT_FACTOR: Record<Quantity, number> = { tec: 4, foF2: 2, hmF2: 1.6, bottomsideTec: 3, uth: 2.5 };
const MOST_NAMED = 20;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function named(sites: StationSite[]): string {
  const codes = sites.slice(0, MOST_NAMED).map((site) => site.code);
  return codes.join(', ') + (sites.length > MOST_NAMED ? ` and ${sites.length - MOST_NAMED} more` : '');
}

function farWarnings(weighing: Weighing, bbox: Bbox): string[] {
  return (['tec', 'foF2', 'uth'] as const).flatMap((quantity) => {
    const nearest = weighing[quantity].reduce(
      (least, site) => Math.min(least, distanceTo(bbox, site)),
      Infinity,
    );
    if (nearest === Infinity || reachAt(nearest) >= 0.5) return [];
    const away = (100 * Math.round(nearest / 100)).toLocaleString('en');
    return [
      `The nearest station with ${quantity} is ${away} km away, so that rests mostly on the background.`,
    ];
  });
}

export function stationWarnings({ networks, options }: Analysis, weighing: Weighing, bbox: Bbox): string[] {
  const warnings: string[] = [];
  for (const quantity of QUANTITIES) {
    const rejected = networks[quantity].rejected.filter((site) => distanceTo(bbox, site) < CREDITED_REACH);
    if (rejected.length > 0)
      warnings.push(`Rejected as contradicted by their neighbours (${quantity}): ${named(rejected)}.`);

    const homes = networks[quantity].homesOf(weighing[quantity]);
    const unfitted = options.interpolation === 'variogram' && homes.find((home) => !home.variogram);
    if (unfitted) {
      warnings.push(
        `No variogram can be fitted to ${quantity} at ${counted(unfitted.sites.length, 'station')}; the residual method is used.`,
      );
    }
    const suspect = homes.find((home) => Math.abs(home.system.mean) > Math.log(SUSPECT_FACTOR[quantity]));
    if (suspect) {
      warnings.push(
        `Measured ${quantity} is ${Math.exp(suspect.system.mean).toPrecision(2)} times the background: check the files' units and dates.`,
      );
    }
  }
  return [...warnings, ...farWarnings(weighing, bbox)];
}
