import type { Position } from '../raster/grid.js';
import { emptyModelValues, type ModelField, type ModelValues } from './model-field.js';
import type { MappedTec, MapStack } from './tec-maps/map-stack.js';

export interface BackgroundValues extends MappedTec {
  model: ModelValues;
  /** The climatology's, TECU. */
  modelTec: number;
}

/** What is known at one time before any station is heard: the climatology, under any TEC maps. */
export class Background {
  private readonly values: BackgroundValues = {
    model: emptyModelValues(),
    modelTec: NaN,
    tec: NaN,
    tecSigma: NaN,
    mapped: NaN,
    measured: NaN,
    layers: 0,
  };

  constructor(
    readonly time: number,
    readonly f107: number,
    private readonly model: ModelField,
    readonly maps: MapStack,
  ) {}

  /** The next call overwrites the result. */
  at(position: Position): BackgroundValues {
    const { values } = this;
    this.model(position, values.model);
    values.modelTec = values.model.bottomsideTec + values.model.topsideTec;
    this.maps.at(position, values.modelTec, values);
    return values;
  }
}
