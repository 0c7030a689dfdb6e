import type { InputFile } from '../unpack/input-file.js';
import type { BiasProduct } from './bias-product.js';
import type { Ephemeris } from './ephemeris.js';
import type { EpochReader, RecordVisitor } from './epoch-reader.js';
import type { Flaws } from './flaws.js';
import type { System } from './systems.js';

/** Earth-centred and Earth-fixed, m. */
export type Vector = [number, number, number];

/** Where a satellite was at a GPS time. */
export interface OrbitNode {
  satellite: string;
  time: number;
  position: Vector;
}

/** What a file of orbits or biases gives. */
export interface Reference {
  precise?: OrbitNode[];
  broadcast?: Ephemeris[];
  biases?: BiasProduct;
}

interface Recognisable {
  name: string;
  /** `start` is the file's first 2,048 characters, from its first line that is not blank. */
  recognises(start: string): boolean;
}

export interface ObservationFormat extends Recognisable {
  kind: 'observations';
  reader(visitor: RecordVisitor, flaws: Flaws): EpochReader;
}

export interface ReferenceFormat extends Recognisable {
  /** A `map` is of use to the store on its own, and gives biases only by the way. */
  kind: 'orbits' | 'biases' | 'map';
  /** A bad record goes to `flaws`. Systems other than `systems` may be passed over. */
  read(file: InputFile, flaws: Flaws, systems: readonly System[]): Promise<Reference>;
}

export type GnssFormat = ObservationFormat | ReferenceFormat;

/** Whether the first line has this label. */
export function opensWith(start: string, label: string): boolean {
  return start.split('\n', 1)[0].slice(60).toUpperCase().startsWith(label);
}
