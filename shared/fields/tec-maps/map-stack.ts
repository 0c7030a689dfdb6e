import type { Position } from '../../raster/grid.js';
import { CLIMATOLOGY_SPREAD, MAP_ERROR } from '../errors-assumed.js';
import type { ModelField } from '../model-field.js';
import { between, carried, fade, type MapReader, type MapReading } from './map-readers.js';
import { samplerOf, type TecGrid } from './map-sampler.js';

/** The maps of one series on either side of a time, or one map twice. */
export interface MapPair {
  centre: string;
  product: string;
  name: string;
  before: TecGrid;
  after: TecGrid;
}

/** What a map's values are, from the most trusted down. */
const NATURES = ['measured', 'predicted', 'model'] as const;
export type Nature = (typeof NATURES)[number];

export function natureOf(product: string): Nature {
  return product === 'predicted' || product === 'model' ? product : 'measured';
}

export interface MapLayer {
  pair: MapPair;
  /** A measured product's model-only cells are a layer of their own, of the nature `model`. */
  nature: Nature;
  /** ms since its map, where it is carried forward; else 0. */
  age: number;
}

/** TEC at one place, before any station is heard. */
export interface MappedTec {
  /** TECU. */
  tec: number;
  tecSigma: number;
  /** The shares that come from any map, and from measured ones. The climatology gives the rest. */
  mapped: number;
  measured: number;
  /** A bit for each of the stack's layers that has a share. */
  layers: number;
}

/** As many as have a bit. */
const MAX_LAYERS = 30;

function hidesAllBelow({ product, before, after }: MapPair): boolean {
  return natureOf(product) === 'measured' && samplerOf(before).whole && samplerOf(after).whole;
}

/** The maps are decoded as they are taken, so it stops at the first that leaves nothing to the others. */
function takeNeeded(pairs: Iterable<MapPair>): MapPair[] {
  const taken: MapPair[] = [];
  for (const pair of pairs) {
    taken.push(pair);
    if (hidesAllBelow(pair)) break;
  }
  return taken;
}

function layersOf(pair: MapPair, age: number): MapLayer[] {
  const layer = { pair, age, nature: natureOf(pair.product) };
  const mixed = layer.nature === 'measured' && (pair.before.modelOnly || pair.after.modelOnly);
  return mixed ? [layer, { ...layer, nature: 'model' }] : [layer];
}

/** The newest maps before a time, newest first, and the climatology at their times. */
export interface EarlierMaps {
  pairs(): Iterable<MapPair>;
  modelAt(time: number): ModelField;
}

/**
 * The TEC maps of one time, laid over one another and over the climatology. At each place the best that reaches
 * it counts: measured maps, then the last measured map carried forward, then predictions, then models.
 */
export class MapStack {
  readonly layers: MapLayer[];
  private readonly parts: (MapLayer & { read: MapReader; strength: number; modelCells: boolean })[];
  private readonly reading: MapReading = { tec: NaN, rms: NaN, cover: NaN, measured: NaN };

  /** `covering` has the preferred maps first. */
  constructor(time: number, covering: Iterable<MapPair>, earlier?: EarlierMaps) {
    const present = takeNeeded(covering);
    const ended = ({ centre, product }: MapPair): boolean =>
      !present.some((pair) => pair.centre === centre && pair.product === product);
    const past = earlier && !present.some(hidesAllBelow) ? takeNeeded(earlier.pairs()).filter(ended) : [];
    const all = [
      ...present.flatMap((pair) => layersOf(pair, 0)),
      ...past.flatMap((pair) => layersOf(pair, time - pair.before.time)),
    ];
    this.layers = NATURES.flatMap((nature) => all.filter((layer) => layer.nature === nature)).slice(
      0,
      MAX_LAYERS,
    );
    this.parts = this.layers.map((layer) => {
      const { before, after, product } = layer.pair;
      return {
        ...layer,
        read:
          layer.age > 0 ? carried(before, earlier!.modelAt(before.time), time) : between(before, after, time),
        strength: fade(layer.age),
        modelCells: layer.nature !== natureOf(product),
      };
    });
  }

  at(position: Position, modelTec: number, out: MappedTec): void {
    const { parts, reading } = this;
    let left = 1;
    let tec = 0;
    let variance = 0;
    let measured = 0;
    let layers = 0;
    // What fades from a carried map goes to the next nature, not to an older map of its own.
    let uncarried = 1;
    for (let i = 0; i < parts.length && left > 0; i++) {
      const { read, nature, age, strength, modelCells } = parts[i];
      if (i > 0 && nature !== parts[i - 1].nature) uncarried = 1;
      read(position, modelTec, reading);
      let { cover } = reading;
      if (nature === 'measured') cover *= reading.measured;
      else if (modelCells)
        cover = reading.measured < 1 ? (cover * (1 - reading.measured)) / (1 - cover * reading.measured) : 0;
      let share = left * cover;
      if (age > 0) {
        share *= uncarried * strength;
        uncarried *= 1 - cover;
      }
      if (!(share > 1e-9)) continue;
      left -= share;
      tec += share * reading.tec;
      variance += share * Math.max(reading.rms, MAP_ERROR.tecu, MAP_ERROR.share[nature] * reading.tec) ** 2;
      if (nature === 'measured') measured += share;
      layers |= 1 << i;
    }
    out.tec = tec + left * modelTec;
    out.tecSigma = Math.sqrt(variance + left * (CLIMATOLOGY_SPREAD.tec * modelTec) ** 2);
    out.mapped = 1 - left;
    out.measured = measured;
    out.layers = layers;
  }
}
