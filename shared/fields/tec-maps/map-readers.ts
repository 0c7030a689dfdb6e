// A series' TEC at a time for which it has no map: between two, or after the last.
import type { Position } from '../../raster/grid.js';
import { DAY, HOUR } from '../../time.js';
import { emptyModelValues, type ModelField } from '../model-field.js';
import { type MapSampler, samplerOf, type TecGrid } from './map-sampler.js';

/** A carried departure falls by a factor e in this time. `test/accuracy/hindcast.ts` chose it. */
export const FADING_TIME = 12 * HOUR;
/** By this age nothing is left of it. */
export const LONGEST_CARRY = 30 * HOUR;

/** The share of a departure that is left at an age. */
export function fade(age: number, fadingTime: number = FADING_TIME): number {
  return age < LONGEST_CARRY ? Math.exp(-age / fadingTime) * (1 - (age / LONGEST_CARRY) ** 4) : 0;
}

export type MapReading = Pick<MapSampler, 'tec' | 'rms' | 'cover' | 'measured'>;

/** `modelTec` is the climatology's at the place. */
export type MapReader = (position: Position, modelTec: number, out: MapReading) => void;

/** Degrees that the Sun has moved west since a map's time. */
function turnSince(map: TecGrid, time: number): number {
  return (360 * (time - map.time)) / DAY;
}

/** Linear in time between two maps, each turned with the Sun; unturned where that leaves a regional map. */
export function between(before: TecGrid, after: TecGrid, time: number): MapReader {
  const later = after.time > before.time ? (time - before.time) / (after.time - before.time) : 0;
  const sides = [
    { sampler: samplerOf(before), share: 1 - later, turn: turnSince(before, time) },
    { sampler: samplerOf(after), share: later, turn: turnSince(after, time) },
  ].filter(({ share }) => share > 0);
  const whole = sides.every(({ sampler }) => sampler.whole);

  return ({ lat, lon }, _modelTec, out) => {
    let tec = 0;
    let rms = 0;
    let turned = 1;
    for (let side = 0; side < sides.length; side++) {
      const { sampler, share, turn } = sides[side];
      sampler.read(lat, lon + turn);
      tec += share * sampler.tec;
      rms += share * sampler.rms;
      turned = Math.min(turned, sampler.cover);
    }
    out.tec = tec;
    out.rms = rms;
    out.cover = out.measured = 1;
    if (whole) return;

    // Receivers do not turn with the Sun, so neither does what a map covers or has measured.
    let cover = 0;
    let measured = 0;
    tec = rms = 0;
    for (const { sampler, share } of sides) {
      const weight = share * sampler.read(lat, lon).cover;
      cover += weight;
      tec += weight * sampler.tec;
      rms += weight * sampler.rms;
      measured += weight * sampler.measured;
    }
    out.cover = cover;
    if (cover === 0) return;
    out.tec = turned * out.tec + ((1 - turned) * tec) / cover;
    out.rms = turned * out.rms + ((1 - turned) * rms) / cover;
    out.measured = measured / cover;
  };
}

/** The climatology of `time` plus an earlier map's whole departure from its own, turned with the Sun. */
export function carried(map: TecGrid, modelThen: ModelField, time: number): MapReader {
  const sampler = samplerOf(map);
  const turn = turnSince(map, time);
  const model = emptyModelValues();
  const source: Position = { lat: NaN, lon: NaN };

  function carry(modelTec: number): number {
    modelThen(source, model);
    const then = model.bottomsideTec + model.topsideTec;
    // A surplus is carried in TECU, as the plasmasphere's is; a deficit as a ratio, so that TEC stays positive.
    return sampler.tec > then ? modelTec + sampler.tec - then : (modelTec * sampler.tec) / then;
  }

  return ({ lat, lon }, modelTec, out) => {
    source.lat = lat;
    source.lon = lon + turn;
    const turned = sampler.read(lat, source.lon).cover;
    out.tec = turned > 0 ? turned * carry(modelTec) : 0;
    out.rms = turned * sampler.rms;
    out.cover = out.measured = 1;
    if (sampler.whole) return;

    source.lon = lon;
    out.cover = sampler.read(lat, lon).cover;
    out.measured = sampler.measured;
    if (out.cover === 0 || turned === 1) return;
    out.tec += (1 - turned) * carry(modelTec);
    out.rms += (1 - turned) * sampler.rms;
  };
}
