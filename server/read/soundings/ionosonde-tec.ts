// An ionosonde's "TEC" is its bottomside plus a modelled topside. On the map it would pass for a measurement.
import type { StationKind } from '../../../shared/api.js';
import { listedStations } from '../stations/station-list.js';
import type { Observation } from '../format.js';

/** Two letters, a longitude sector, and the latitude's tens and units; J to R are 1 to 9 in the south. */
const URSI_CODE = /^[A-Z]{2}[\dAJ-R](\d)([\dJ-R_-])$/;
const LATITUDE_TOLERANCE = 3;

/** Whether a code has the form of an ionosonde's, and the latitude that it spells where one is known. */
export function isUrsiCode(code: string, lat: number | undefined): boolean {
  const match = URSI_CODE.exec(code);
  if (!match || lat === undefined) return match !== null;
  const north = /\d/.test(match[2]);
  const spelled = 10 * Number(match[1]) + (north ? Number(match[2]) : 'JKLMNOPQR'.indexOf(match[2]) + 1);
  return Math.abs((north ? spelled : -spelled) - lat) <= LATITUDE_TOLERANCE;
}

/**
 * Decides, row by row, whether a TEC is an ionosonde's own. `scaledTable` says that the table has other
 * characteristics of ionograms, such as foE or MUF, as an ionosonde's export has and our own layout has not.
 */
export function ionosondeTecTest(
  scaledTable: boolean,
): (record: Observation, statedKind?: StationKind) => boolean {
  const kinds = new Map(listedStations().map(({ code, kind }) => [code, kind]));
  const names = new Set(
    listedStations().flatMap(({ name, kind }) => (kind === 'ionosonde' ? name.toUpperCase() : [])),
  );
  return ({ station, lat, foF2, hmF2 }, statedKind) => {
    const kind = kinds.get(station) ?? statedKind;
    if (kind) return kind === 'ionosonde';
    const sounded = foF2 !== undefined || hmF2 !== undefined;
    if (isUrsiCode(station, lat) && (sounded || lat !== undefined)) return true;
    return scaledTable || (sounded && names.has(station));
  };
}
