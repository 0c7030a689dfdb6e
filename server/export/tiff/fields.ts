import { VERSION } from '../../installation.js';
import { bandNames, productMetadata } from '../product.js';
import { type GridProduct, unitOf } from '../../maps/product.js';
import type { Field } from './directory.js';

export const TAG = {
  newSubfileType: 254,
  imageWidth: 256,
  imageLength: 257,
  bitsPerSample: 258,
  compression: 259,
  photometricInterpretation: 262,
  stripOffsets: 273,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  planarConfiguration: 284,
  software: 305,
  predictor: 317,
  tileWidth: 322,
  tileLength: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  modelPixelScale: 33550,
  modelTiepoint: 33922,
  geoKeyDirectory: 34735,
  gdalMetadata: 42112,
  gdalNodata: 42113,
};

const GEO_KEYS = [
  [1, 1, 0, 4], // GeoTIFF 1.0, four keys
  [1024, 0, 1, 2], // The model is geographic
  [1025, 0, 1, 1], // A pixel is an area
  [2048, 0, 1, 4326], // WGS 84
  [2054, 0, 1, 9102], // Degrees
].flat();

/** Float32 bands, interleaved by cell, with NaN as nodata. */
export function pixelFields(columns: number, rows: number, bands: number): Field[] {
  const each = (value: number): number[] => Array<number>(bands).fill(value);
  const fields: Field[] = [
    [TAG.imageWidth, 'long', [columns]],
    [TAG.imageLength, 'long', [rows]],
    [TAG.bitsPerSample, 'short', each(32)],
    [TAG.photometricInterpretation, 'short', [1]], // Grey, so that three bands are not taken for RGB
    [TAG.samplesPerPixel, 'short', [bands]],
    [TAG.planarConfiguration, 'short', [1]],
    [TAG.sampleFormat, 'short', each(3)],
    [TAG.gdalNodata, 'ascii', 'nan'],
  ];
  return bands > 1 ? [...fields, [TAG.extraSamples, 'short', each(0).slice(1)]] : fields;
}

/** GDAL unescapes a value once more after parsing the XML, so an ampersand is escaped twice. */
function item(name: string, text: string, attributes: string = ''): string {
  const escaped = text.replaceAll('&', '&amp;amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return `  <Item name="${name}"${attributes}>${escaped}</Item>\n`;
}

function gdalMetadata(product: GridProduct): string {
  const items = Object.entries(productMetadata(product)).map(([key, text]) => item(key.toUpperCase(), text));
  bandNames(product).forEach((name, band) => {
    items.push(
      item('DESCRIPTION', name, ` sample="${band}" role="description"`),
      item('UNITTYPE', unitOf(product), ` sample="${band}" role="unittype"`),
    );
    if (product.altitudes.length > 0)
      items.push(item('ALTITUDE_KM', String(product.altitudes[band]), ` sample="${band}"`));
  });
  return `<GDALMetadata>\n${items.join('')}</GDALMetadata>`;
}

/** Where the image lies and what it shows. Overviews inherit these. */
export function productFields(product: GridProduct): Field[] {
  const { bbox, step } = product.geometry;
  return [
    [TAG.software, 'ascii', `topside ${VERSION}`],
    [TAG.modelPixelScale, 'double', [step, step, 0]],
    [TAG.modelTiepoint, 'double', [0, 0, 0, bbox[0], bbox[3], 0]],
    [TAG.geoKeyDirectory, 'short', GEO_KEYS],
    [TAG.gdalMetadata, 'ascii', gdalMetadata(product)],
  ];
}
