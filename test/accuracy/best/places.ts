// The public measurements, each with the evidence that the server would have at its time and place.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { Mapper } from '../../../server/maps/mapper.js';
import { EMPTY_ARCHIVE } from '../../../server/maps/empty-archive.js';
import { type MeasuredDensity, readDensities } from '../../../server/read/densities/read-densities.js';
import { importPaths } from '../../../server/store/import/import.js';
import { openStore } from '../../../server/store/store.js';
import type { Evidence } from '../../../shared/fields/estimator.js';
import { nmF2FromFoF2 } from '../../../shared/reconstruction/peak.js';
import { type Case, CASES, readCases } from '../cases.js';

export interface Observation {
  /** An altitude in km for a density. */
  of: number | 'nmF2' | 'hmF2' | 'uth';
  value: number;
  /** IRI-2020 given nothing, where the file has it. */
  iri?: number;
}

export interface Place {
  campaign: string;
  /** Its orbit, profile or station. */
  series: string;
  time: number;
  /** One of the two: the whole chain starts from evidence, and a test of the shape from given inputs. */
  evidence?: Evidence;
  given?: Case;
  observations: Observation[];
}

export const WITH_MAP = 'ISS 2017-01-01, with a TEC map';
export const SOUNDINGS = 'foF2, with a TEC map';
export const SHAPES = 'occultations, given peak, content and UTH';
export const TRANSITIONS = 'Arecibo UTH';

const MAPS = ['measured/maps/jplg0010.17i.gz', 'measured/maps/casg0940.19i.Z', 'ionex/igsg0950.19i.Z'];
/** km. Lower down an occultation's assumption of spherical symmetry fails. */
const LOWEST_OCCULTATION = 250;

function fromDensities(densities: MeasuredDensity[], mapper: Mapper, campaign?: string): Place[] {
  const places = new Map<string, Place>();
  for (const density of densities) {
    const { series, time, lat, lon, nmF2, hmF2, altitude, ne, models } = density;
    const key = `${series} ${time} ${lat} ${lon}`;
    if (!places.has(key)) {
      const peak: Observation[] =
        nmF2 && hmF2
          ? [
              { of: 'nmF2', value: nmF2 },
              { of: 'hmF2', value: hmF2 },
            ]
          : [];
      const evidence = mapper.evidence({ time, lat, lon });
      places.set(key, { campaign: campaign ?? density.campaign, series, time, evidence, observations: peak });
    }
    if (
      !density.campaign.startsWith('occultations') ||
      (altitude >= LOWEST_OCCULTATION && (altitude % 100 === 0 || altitude === LOWEST_OCCULTATION))
    )
      places.get(key)!.observations.push({ of: altitude, value: ne, iri: models?.iriAlone });
  }
  return [...places.values()];
}

function fromTable(
  path: string,
  campaign: string,
  mapper: Mapper,
  observe: (row: Record<string, string>) => Observation,
): Place[] {
  const rows: Record<string, string>[] = parse(readFileSync(path), { columns: true });
  return rows.map((row) => {
    const time = Date.parse(row.time);
    const evidence = mapper.evidence({ time, lat: Number(row.lat), lon: Number(row.lon) });
    return { campaign, series: row.station, time, evidence, observations: [observe(row)] };
  });
}

export async function readPlaces(data: string): Promise<Place[]> {
  const measured = (name: string): string => join(data, 'measured', name);
  const folder = mkdtempSync(join(tmpdir(), 'topside-fit-'));
  const store = openStore(join(folder, 'maps.db'));
  try {
    await importPaths(
      store,
      MAPS.map((path) => join(data, path)),
    );
    const [mapped, alone] = [new Mapper(store), new Mapper(EMPTY_ARCHIVE)];
    return [
      ...fromDensities(
        await readDensities(['occultations.csv.gz', 'tracks.csv.gz', 'radar.csv.gz'].map(measured)),
        alone,
      ),
      ...fromDensities(await readDensities([measured('iss-2017-01-01.csv')]), mapped, WITH_MAP),
      ...fromTable(measured('fof2.csv'), SOUNDINGS, mapped, (row) => ({
        of: 'nmF2',
        value: nmF2FromFoF2(Number(row.foF2)),
        iri: nmF2FromFoF2(Number(row.iriAlone)),
      })),
      ...fromTable(measured('arecibo-uth.csv'), TRANSITIONS, alone, (row) => ({
        of: 'uth',
        value: Number(row.uth),
      })),
      ...(await readCases(join(data, CASES))).map((given) => ({
        campaign: SHAPES,
        series: given.name,
        time: given.time,
        given,
        observations: given.samples.map(({ altitude, ne }) => ({ of: altitude, value: ne })),
      })),
    ];
  } finally {
    store.close();
    rmSync(folder, { recursive: true });
  }
}
