// The package's library, for Node and the browser. What is exported here keeps working in later releases.
export type * from './api.js';
export {
  type Climatology,
  type ClimatologyValues,
  type ClimatologyWeights,
  type Conditions,
  createClimatology,
} from './climatology/climatology.js';
export { magneticDip } from './dip.js';
export { FormatError, LimitError, ParameterError, RegionError, TopsideError } from './errors.js';
export {
  type Bbox,
  cellCentre,
  COVERED_AREA,
  DEFAULT_BBOX,
  DEFAULT_STEP,
  type GridGeometry,
  gridGeometry,
  type Position,
} from './grid.js';
export { type Correction, krigeCorrection, type LocalCorrection } from './kriging/correction.js';
export { type Point, toPoint } from './kriging/sphere.js';
export type { Covariance, Site } from './kriging/system.js';
export { type FieldLattice, type FieldValues, sampleLattice } from './lattice.js';
export { type LayerName, LAYERS } from './layers.js';
export { bottomsideFromShape, foF2FromNmF2, ionosondeTopside, nmF2FromFoF2 } from './peak.js';
export { PROFILE_NAMES, type ProfileName } from './profiles/shape.js';
export { computeRaster, type Raster, type RasterOptions } from './raster/raster.js';
export { inputsFromFields, reconstruct, type ReconstructOptions } from './reconstruct.js';
export { type Status, STATUS_TEXT, STATUSES } from './status.js';
export { solarZenithAngle, subsolarPoint } from './sun.js';
export { type DensitySample, findTransition, type Transition } from './transition-height.js';
