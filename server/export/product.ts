import { LAYERS } from '../../shared/raster/layers.js';
import { VERSION } from '../installation.js';
import { type GridProduct, unitOf } from '../maps/product.js';

export interface EncodeOptions {
  /** GeoTIFF only. `deflate` makes it Cloud Optimized. */
  compress?: 'none' | 'deflate';
  /** Contours only, in the layer's unit. */
  levels?: number[];
}

export interface EncodedGrid {
  /** Bytes, where that is known beforehand. */
  size?: number;
  /** Computed as they are taken, once. Each owns its buffer, which the taker may transfer. */
  chunks: Iterable<Uint8Array>;
  /** In place of `chunks`, where a file of unknown size costs less if it may be written out of order. */
  pieces?: Iterable<Piece>;
}

export interface Piece {
  position: number;
  bytes: Uint8Array;
}

export const CHUNK_BYTES = 1 << 20;

const PAPER = 'Sibanda and McKinnell (2011), Ann. Geophys. 29';
const METHODS: Partial<Record<string, string>> = {
  best: `Best estimate: the two ions of ${PAPER}, with inputs reconciled by their uncertainties and a shape fitted to measurements`,
};

export function bandCount({ altitudes }: GridProduct): number {
  return Math.max(1, altitudes.length);
}

/** `ne 600 km`, or the layer's name alone. */
export function bandNames({ layer, altitudes }: GridProduct): string[] {
  return altitudes.length > 0 ? altitudes.map((altitude) => `${layer} ${altitude} km`) : [layer];
}

/** What the values are, without the time. */
export function quantityName({ layer, baseline }: GridProduct): string {
  return `${LAYERS[layer].label}${baseline ? ', per cent above the climatology' : ''}`;
}

export function productTitle(product: GridProduct): string {
  const { provenance } = product;
  const title = `${provenance.forecast ? 'FORECAST: ' : ''}${quantityName(product)} at ${provenance.time}`;
  return provenance.sources.simulated ? `SIMULATED, not measured: ${title}` : title;
}

/** What every format says of its values. Each entry is one line; empty ones are left out. */
export function productMetadata(product: GridProduct): Record<string, string> {
  const { time, sources, basis, warnings, kp, forecast } = product.provenance;
  const entries = Object.entries({
    title: productTitle(product),
    time,
    layer: product.layer,
    units: unitOf(product),
    compare: product.baseline ? 'climatology' : '',
    profile: product.profile,
    interpolation: product.interpolation,
    sources: `tec=${sources.tec}; peak=${sources.peak}; uth=${sources.uth}`,
    simulated: String(sources.simulated),
    basis: basis.summary,
    ...Object.fromEntries(Object.entries(basis.inputs).map(([input, phrase]) => [`basis_${input}`, phrase])),
    f107: basis.f107 ? `${Number(basis.f107.value.toFixed(2))} sfu (${basis.f107.origin})` : '',
    kp: String(kp ?? ''),
    forecast: forecast ? `TEC carried ${forecast.minutes} minutes forward from ${forecast.from}` : '',
    selection: product.selection,
    warnings: warnings.join(' | '),
    method: METHODS[product.profile] ?? `Topside reconstruction after ${PAPER}`,
    software: 'topside',
    version: VERSION,
    fingerprint: product.fingerprint ?? '',
  });
  return Object.fromEntries(
    entries.filter(([, text]) => text !== '').map(([key, text]) => [key, text.replace(/\p{Cc}+/gu, ' ')]),
  );
}
