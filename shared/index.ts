// The package's library, for Node and the browser. What is exported here keeps working in later releases.
export type * from './api.js';
export {
  type Climatology,
  type ClimatologyValues,
  type ClimatologyWeights,
  type Conditions,
  createClimatology,
} from './fields/climatology/climatology.js';
export { magneticDip } from './fields/dip.js';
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
} from './raster/grid.js';
export { type Correction, krigeCorrection, type LocalCorrection } from './fields/kriging/correction.js';
export { type Point, toPoint } from './fields/kriging/sphere.js';
export type { Covariance, Site } from './fields/kriging/system.js';
export { type FieldLattice, type FieldValues, sampleLattice } from './raster/lattice.js';
export { type LayerName, LAYERS } from './raster/layers.js';
export { bottomsideFromShape, foF2FromNmF2, ionosondeTopside, nmF2FromFoF2 } from './reconstruction/peak.js';
export { PROFILE_NAMES, type ProfileName } from './reconstruction/profiles/shape.js';
export { computeRaster, type Raster, type RasterOptions } from './raster/raster.js';
export { inputsFromFields } from './raster/profile-inputs.js';
export { reconstruct, type ReconstructOptions } from './reconstruction/reconstruct.js';
export { type Status, STATUS_TEXT, STATUSES } from './reconstruction/status.js';
export { solarZenithAngle, subsolarPoint } from './fields/sun.js';
export { type DensitySample, findTransition, type Transition } from './transition/transition-height.js';
