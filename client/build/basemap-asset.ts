import type { Position } from 'geojson';
import { mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import type { Plugin } from 'vite';
import fine from 'world-atlas/countries-10m.json' with { type: 'json' };
import middling from 'world-atlas/countries-50m.json' with { type: 'json' };
import coarse from 'world-atlas/countries-110m.json' with { type: 'json' };
import { BASEMAP_LEVELS, tileFile, type BasemapLevel, type BasemapTile } from '../map/basemap.js';

const ATLASES: Record<BasemapLevel['name'], unknown> = { '110m': coarse, '50m': middling, '10m': fine };

/** The atlas closes its polygons along the date line and round the South Pole. Those edges are no coast. */
function isSeam([fromLon, fromLat]: Position, [toLon, toLat]: Position): boolean {
  const onDateLine = Math.min(Math.abs(fromLon), Math.abs(toLon)) > 179.99;
  return onDateLine || Math.abs(toLon - fromLon) > 180 || Math.min(fromLat, toLat) < -89;
}

/** Deals a line's steps out to the tiles. A step over a tile's edge goes to both. */
function deal(line: Position[], linesAt: (place: Position) => number[][]): void {
  let [from, tile] = [line[0], linesAt(line[0])];
  /** The line that ends at `from` in its tile, if there is one. */
  let open: number[] | null = null;
  for (const to of line) {
    const [x, y] = [Math.round(100 * from[0]), Math.round(100 * from[1])];
    const [east, north] = [Math.round(100 * to[0]) - x, Math.round(100 * to[1]) - y];
    if (east === 0 && north === 0) continue;
    const next = linesAt(to);
    if (isSeam(from, to)) open = null;
    else {
      if (!open) tile.push((open = [x, y]));
      open.push(east, north);
      if (next !== tile) next.push((open = [x, y, east, north]));
    }
    [from, tile] = [to, next];
  }
}

function cutLevel(level: BasemapLevel): [file: string, json: string][] {
  const world = ATLASES[level.name] as Topology<{ countries: GeometryCollection }>;
  const tiles = new Map<string, BasemapTile>();
  for (let lon = -180; lon < 180; lon += level.side) {
    for (let lat = -90; lat < 90; lat += level.side)
      tiles.set(tileFile(level, lon, lat), { coasts: [], borders: [] });
  }
  for (const kind of ['coasts', 'borders'] as const) {
    const { coordinates } = mesh(world, world.objects.countries, (a, b) => (a === b) === (kind === 'coasts'));
    for (const line of coordinates) deal(line, ([lon, lat]) => tiles.get(tileFile(level, lon, lat))![kind]);
  }
  return [...tiles].map(([file, tile]) => [file, JSON.stringify(tile)]);
}

/** Serves and emits Natural Earth's coasts and borders in tiles, as data rather than script. */
export function basemapAsset(): Plugin {
  return {
    name: 'basemap-asset',
    configureServer(server): void {
      for (const [file, json] of BASEMAP_LEVELS.flatMap(cutLevel)) {
        server.middlewares.use(`/${file}`, (_request, response) => {
          response.setHeader('Content-Type', 'application/json').end(json);
        });
      }
    },
    generateBundle(): void {
      for (const [fileName, source] of BASEMAP_LEVELS.flatMap(cutLevel))
        this.emitFile({ type: 'asset', fileName, source });
    },
  };
}
