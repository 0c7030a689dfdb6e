// The public measurements, each with the evidence that the server would have at its time and place.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { Mapper } from '../../../server/maps/mapper.js';
import { EMPTY_ARCHIVE } from '../../../server/maps/empty-archive.js';
import { type MeasuredDensity, readDensities } from '../../../server/read/densities/read-densities.js';
import type { Evidence } from '../../../shared/fields/estimator.js';
import { nmF2FromFoF2 } from '../../../shared/reconstruction/peak.js';
import { type Case, CASES, readCases } from '../cases.js';
import { withFiles } from './with-files.js';

export interface Observation {
  /** An altitude in km for a density. */
  of: number | 'nmF2' | 'hmF2';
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
  /** A peak that is known besides, as under an ionosonde. */
  peak?: { nmF2: number; hmF2: number };
  observations: Observation[];
}

export const WITH_MAP = 'ISS 2017-01-01, with a TEC map';
export const SOUNDINGS = 'foF2, with a TEC map';
export const SHAPES = 'occultations, given peak, content and UTH';
export const SOUNDED = 'occultations, given the peak';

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

/** The same profile with its peak given, and only its densities left to predict. */
function underSounder({ observations: [nmF2, hmF2, ...densities], ...place }: Place): Place {
  return {
    ...place,
    campaign: SOUNDED,
    peak: { nmF2: nmF2.value, hmF2: hmF2.value },
    observations: densities,
  };
}

function fromSoundings(path: string, mapper: Mapper): Place[] {
  const rows: Record<string, string>[] = parse(readFileSync(path), { columns: true });
  return rows.map(({ station, lat, lon, foF2, iriAlone, ...row }) => {
    const time = Date.parse(row.time);
    return {
      campaign: SOUNDINGS,
      series: station,
      time,
      evidence: mapper.evidence({ time, lat: Number(lat), lon: Number(lon) }),
      observations: [{ of: 'nmF2', value: nmF2FromFoF2(Number(foF2)), iri: nmF2FromFoF2(Number(iriAlone)) }],
    };
  });
}

export async function readPlaces(data: string): Promise<Place[]> {
  const measured = (name: string): string => join(data, 'measured', name);
  const alone = new Mapper(EMPTY_ARCHIVE);
  const occultations = fromDensities(await readDensities([measured('occultations.csv.gz')]), alone);
  const station = await readDensities([measured('iss-2017-01-01.csv')]);
  return [
    ...occultations,
    ...fromDensities(await readDensities(['tracks.csv.gz', 'radar.csv.gz'].map(measured)), alone),
    ...(await withFiles(
      MAPS.map((path) => join(data, path)),
      (mapper) => [
        ...fromDensities(station, mapper, WITH_MAP),
        ...fromSoundings(measured('fof2.csv'), mapper),
      ],
    )),
    ...occultations.map(underSounder),
    ...(await readCases(join(data, CASES))).map((given) => ({
      campaign: SHAPES,
      series: given.name,
      time: given.time,
      given,
      observations: given.samples.map(({ altitude, ne }) => ({ of: altitude, value: ne })),
    })),
  ];
}
