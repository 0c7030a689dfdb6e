import type { GridRequest } from '../../maps/mapper.js';
import type { EncodeOptions, ExportFormat } from '../encode.js';

/** The store's file, and whether the simulated day stands in until the store covers it. */
export interface MapSource {
  db: string;
  demo: boolean;
}

/** What to export, apart from when. It is plain data, so it crosses threads. */
export interface ExportJob extends MapSource {
  request: Omit<GridRequest, 'time'>;
  format: ExportFormat;
  options: EncodeOptions;
}
