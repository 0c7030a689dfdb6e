// How far measurements lie from the climatology: the figures behind CLIMATOLOGY_SPREAD.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { groups, mean, quantile } from 'd3-array';
import { EMPTY_ARCHIVE } from '../../server/maps/empty-archive.js';
import { Mapper } from '../../server/maps/mapper.js';
import type { Quantity } from '../../shared/api.js';
import { RADIANS } from '../../shared/angles.js';
import { median } from '../../shared/median.js';
import { foF2FromNmF2, nmF2FromFoF2, TECU_PER_KM } from '../../shared/reconstruction/peak.js';
import { HOUR } from '../../shared/time.js';
import { type Place, SOUNDINGS } from './best/places.js';
import { withFiles } from './best/with-files.js';

/** One day from each year that has a final map. */
const MAP_DAYS = {
  '1999-01-01': 'ionex/casg0010.99i.Z',
  '2001-01-01': 'ionex/jplg0010.01i.Z',
  '2015-03-17': 'measured/maps/igsg0760.15i.gz',
  '2017-01-01': 'measured/maps/jplg0010.17i.gz',
  '2019-04-05': 'ionex/igsg0950.19i.Z',
  '2020-01-08': 'ionex/codg0080.20i.Z',
  '2024-12-14': 'ionex/IGS0OPSFIN_20243490000_01D_02H_GIM.INX.gz',
};
const POINTS_PER_DAY = 400;
/** km over which H+ / O+ grows e-fold near the transition. It carries DMSP's ratio at most this far. */
const CROSSING_SCALE = 150;

/** The miss in ln that 68% stay within, averaged over the sets. Each value is measured over expected. */
function spreadOf(sets: number[][]): number {
  return mean(sets, (ratios) => quantile(ratios, 0.683, (ratio) => Math.abs(Math.log(ratio))))!;
}

/** At points spread evenly over the globe and the day. */
function tecRatios(mapper: Mapper, date: string): number[] {
  return Array.from({ length: POINTS_PER_DAY }, (_, i) => {
    const lat = Math.asin((2 * i + 1) / POINTS_PER_DAY - 1) / RADIANS;
    const time = Date.parse(date) + (2 + 2 * (i % 11)) * HOUR;
    const { tec, climatology } = mapper.evidence({ time, lat, lon: ((i * 137.508) % 360) - 180 });
    return tec / (climatology.bottomsideTec + climatology.topsideTec);
  });
}

function peakRatios(places: Place[], campaign: string, of: 'nmF2' | 'hmF2'): number[] {
  return places
    .filter((place) => place.campaign === campaign)
    .map(({ evidence, observations }) => {
      const { value } = observations.find((each) => each.of === of)!;
      return of === 'nmF2'
        ? foF2FromNmF2(value) / evidence!.climatology.foF2
        : value / evidence!.climatology.hmF2;
    });
}

/** Radars miss the E layer, so each one's ratios are taken about their own median. */
function bottomsideRatios(places: Place[]): number[][] {
  const profiles = places.filter(({ campaign }) => /^(Arecibo|Millstone|Jicamarca)/.test(campaign));
  return groups(profiles, (place) => place.campaign).map(([, own]) => {
    const ratios = own.flatMap(({ evidence, observations }) => {
      const rising = observations.toSorted((a, b) => Number(a.of) - Number(b.of));
      const peak = Math.max(...rising.map(({ value }) => value));
      const under = rising.slice(0, rising.findIndex(({ value }) => value === peak) + 1);
      if (under[0].value > peak / 2) return [];
      const content = under
        .slice(1)
        .reduce(
          (sum, { of, value }, i) =>
            sum + ((Number(of) - Number(under[i].of)) * (value + under[i].value)) / 2,
          0,
        );
      const { bottomsideTec, foF2 } = evidence!.climatology;
      return [((content * TECU_PER_KM) / peak / bottomsideTec) * nmF2FromFoF2(foF2)];
    });
    const middle = median([...ratios]);
    return ratios.map((ratio) => ratio / middle);
  });
}

function uthRatios(data: string): number[][] {
  const mapper = new Mapper(EMPTY_ARCHIVE);
  const read = (bytes: Buffer): Record<string, string>[] => parse(bytes, { columns: true });
  const over = (uth: number, { time, lat, lon }: Record<string, string>): number =>
    uth / mapper.evidence({ time: Date.parse(time), lat: Number(lat), lon: Number(lon) }).climatology.uth;
  return [
    read(readFileSync(join(data, 'measured/arecibo-uth.csv'))).map((row) => over(Number(row.uth), row)),
    read(gunzipSync(readFileSync(join(data, 'measured/dmsp-ions.csv.gz')))).flatMap((row) => {
      const lead = Math.log(Number(row.oxygenFraction) / Number(row.hydrogenFraction));
      return Math.abs(lead) < 1 ? [over(Number(row.altitude) + CROSSING_SCALE * lead, row)] : [];
    }),
  ];
}

export async function backgroundSpread(data: string, places: Place[]): Promise<Record<Quantity, number>> {
  const days = Object.entries(MAP_DAYS);
  const tec = await withFiles(
    days.map(([, path]) => join(data, path)),
    (mapper) => days.map(([date]) => tecRatios(mapper, date)),
  );
  const occultations = 'occultations 2015-01';
  return {
    tec: spreadOf(tec),
    foF2: spreadOf([peakRatios(places, occultations, 'nmF2'), peakRatios(places, SOUNDINGS, 'nmF2')]),
    hmF2: spreadOf([peakRatios(places, occultations, 'hmF2')]),
    bottomsideTec: spreadOf(bottomsideRatios(places)),
    uth: spreadOf(uthRatios(data)),
  };
}
