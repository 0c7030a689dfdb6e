// `topside/node`: the whole job, for Node programs. What is exported here keeps working in later releases.
export type * from '../shared/api.js';
export {
  BusyError,
  FormatError,
  LimitError,
  NotFoundError,
  ParameterError,
  RegionError,
  SourceError,
  StoreError,
  TopsideError,
} from '../shared/errors.js';
export type * from './library/fetch-types.js';
export { open } from './library/open.js';
export type * from './library/tec-types.js';
export type * from './library/types.js';
export type * from './library/validate-types.js';
export type * from './library/value-types.js';
