// TEC maps in words. A prediction or a model is always called one.
import { type MapLayer, type MapStack, natureOf } from '../../shared/fields/tec-maps/map-stack.js';
import { formatTime, MINUTE } from '../../shared/time.js';

/** The layers whose bits are set, the most trusted first. */
export function layersIn({ layers }: MapStack, bits: number): MapLayer[] {
  return layers.filter((_, i) => bits & (1 << i));
}

function isModelCells({ pair, nature }: MapLayer): boolean {
  return nature !== natureOf(pair.product);
}

/** "IONEX COD final", or "IONEX NOAA realtime, model only, carried forward". */
export function mapTitle(layer: MapLayer): string {
  const { centre, product } = layer.pair;
  const title = `IONEX ${centre.toUpperCase()}${product === 'unknown' ? '' : ` ${product}`}`;
  return [title, isModelCells(layer) && 'model only', layer.age > 0 && 'carried forward']
    .filter(Boolean)
    .join(', ');
}

export function mapName(layer: MapLayer): string {
  return `${mapTitle(layer)} (${layer.pair.name})`;
}

function ageText(age: number): string {
  const minutes = Math.max(1, Math.round(age / MINUTE));
  return minutes < 120
    ? `${minutes} minute${minutes === 1 ? '' : 's'}`
    : `${Number((minutes / 60).toFixed(1))} hours`;
}

export function mapWarnings(layers: MapLayer[]): string[] {
  const warnings: string[] = [];
  const carried = layers.find(({ age }) => age > 0);
  if (carried) {
    warnings.push(
      `TEC is a forecast from the map of ${formatTime(carried.pair.before.time)}, which is ${ageText(carried.age)} old: ` +
        'its departure from the climatology is carried forward, and fades.',
    );
  }
  if (layers.some(({ pair }) => pair.product === 'predicted'))
    warnings.push('The TEC map is a prediction, not a measurement.');
  if (layers.some(({ pair }) => pair.product === 'model'))
    warnings.push('The TEC map is a model, not a measurement.');
  if (layers.some(isModelCells))
    warnings.push("The TEC map has cells here that are its producer's model only, not a measurement.");
  return warnings;
}
