import { type Axes, gridAxes, thin } from '../../../shared/raster/axes.js';
import { computeCells } from '../../../shared/raster/cells.js';
import { free } from '../free.js';
import { bandCount, type EncodedGrid, type Piece } from '../product.js';
import type { GridProduct } from '../../maps/product.js';
import { deflateTile } from './deflate-tile.js';
import { type Field, tiffHead } from './directory.js';
import { pixelFields, productFields, TAG } from './fields.js';

const MAX_TILE_BYTES = 4 << 20;
const KEPT_BYTES = 48 << 20;

// GDAL's "ghost" header, by which its readers know the layout without reading every directory.
const LAYOUT =
  'LAYOUT=IFDS_BEFORE_DATA\nBLOCK_ORDER=ROW_MAJOR\nBLOCK_LEADER=SIZE_AS_UINT4\n' +
  'BLOCK_TRAILER=LAST_4_BYTES_REPEATED\nKNOWN_INCOMPATIBLE_EDITION=NO\n ';
const GHOST_HEADER = `GDAL_STRUCTURAL_METADATA_SIZE=${String(LAYOUT.length).padStart(6, '0')} bytes\n${LAYOUT}`;
const [LEADER, TRAILER] = [4, 4];

interface Tile extends Axes {
  /** From the first tile's leader to this one's. */
  offset: number;
  /** With its leader and trailer. */
  length: number;
  kept?: Uint8Array;
}

interface Image extends Axes {
  tiles: Tile[];
}

/** A reader decodes all the bands of a tile at once, so tiles shrink as the bands grow. */
function tileSide(bands: number): number {
  return [256, 128, 64, 32].find((side) => side * side * bands * 4 <= MAX_TILE_BYTES) ?? 16;
}

/** The full image, then nearest-neighbour overviews until one fits in a tile. */
function pyramid(full: Axes, side: number): Image[] {
  const images: Image[] = [];
  for (let factor = 1; images.at(-1)?.tiles.length !== 1; factor *= 2) {
    const [lats, lons] = [full.lats, full.lons].map((axis) => thin(axis, Math.ceil(axis.length / factor)));
    const tiles: Tile[] = [];
    for (let row = 0; row < lats.length; row += side) {
      for (let column = 0; column < lons.length; column += side) {
        const window = { lats: lats.subarray(row, row + side), lons: lons.subarray(column, column + side) };
        tiles.push({ ...window, offset: 0, length: 0 });
      }
    }
    images.push({ lats, lons, tiles });
  }
  return images;
}

function encodeTile(product: GridProduct, tile: Tile, side: number): Uint8Array {
  const values = computeCells(product.lattice, tile, product);
  const packed = deflateTile(values, tile.lons.length, bandCount(product), side);
  free(values);
  const framed = new Uint8Array(LEADER + packed.length + TRAILER);
  new DataView(framed.buffer).setUint32(0, packed.length, true);
  framed.set(packed, LEADER);
  framed.set(packed.subarray(-TRAILER), LEADER + packed.length);
  return framed;
}

function head(product: GridProduct, images: Image[], side: number, start: number): Uint8Array {
  const overview: Field[] = [[TAG.newSubfileType, 'long', [1]]];
  const directories = images.map(({ lats, lons, tiles }, level): Field[] => [
    ...pixelFields(lons.length, lats.length, bandCount(product)),
    ...(level === 0 ? productFields(product) : overview),
    [TAG.compression, 'short', [8]],
    [TAG.predictor, 'short', [3]],
    [TAG.tileWidth, 'short', [side]],
    [TAG.tileLength, 'short', [side]],
    [TAG.tileOffsets, 'long', tiles.map(({ offset }) => start + offset + LEADER)],
    [TAG.tileByteCounts, 'long', tiles.map(({ length }) => length - LEADER - TRAILER)],
  ]);
  return tiffHead(directories, GHOST_HEADER);
}

/**
 * A deflated Cloud Optimized GeoTIFF. Its directories come first and hold every tile's size, so all
 * tiles are made before the first chunk. Those past `keptBytes` are dropped and made again. Its pieces
 * need neither, since the directories are the last of them.
 */
export function cloudOptimizedTiff(product: GridProduct, keptBytes: number = KEPT_BYTES): EncodedGrid {
  const side = tileSide(bandCount(product));
  const images = pyramid(gridAxes(product.geometry), side);
  const tiles = images.toReversed().flatMap((image) => image.tiles);

  function* pieces(): Generator<Piece & { tile?: Tile }> {
    const start = head(product, images, side, 0).length;
    let offset = 0;
    for (const tile of tiles) {
      const bytes = encodeTile(product, tile, side);
      Object.assign(tile, { offset, length: bytes.length });
      offset += bytes.length;
      yield { position: start + tile.offset, bytes, tile };
    }
    yield { position: 0, bytes: head(product, images, side, start) };
  }

  function* chunks(): Generator<Uint8Array> {
    for (const { bytes, tile } of pieces()) {
      if (!tile) yield bytes;
      else if (tile.offset + tile.length <= keptBytes) tile.kept = bytes;
    }
    for (const tile of tiles) yield tile.kept ?? encodeTile(product, tile, side);
  }
  return { chunks: chunks(), pieces: pieces() };
}
