import { bboxClip } from '@turf/turf';
import type { MultiLineString, MultiPolygon, Polygon, Position } from 'geojson';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import type { Plugin } from 'vite';
import atlas from 'world-atlas/countries-10m.json' with { type: 'json' };
import { BASEMAP_AREA, BASEMAP_FILE, type Basemap } from '../map/basemap.js';

/** Rounds to 0.01 degree, about a kilometre, and drops the points and lines that this leaves empty. */
function thin(lines: Position[][]): number[][] {
  return lines
    .map((line) =>
      line
        .map((point) => point.map((degrees) => Number(degrees.toFixed(2))))
        .filter(([x, y], i, all) => i === 0 || x !== all[i - 1][0] || y !== all[i - 1][1])
        .flat(),
    )
    .filter((line) => line.length >= 4);
}

function cutBasemap(): Basemap {
  const world = atlas as unknown as Topology<Record<'land' | 'countries', GeometryCollection>>;
  const land = feature(world, world.objects.land).features[0].geometry as MultiPolygon;
  const borders = mesh(world, world.objects.countries, (a, b) => a !== b);
  const [west, south, east, north] = BASEMAP_AREA;
  // A ring that crosses the date line far from here would otherwise leave a stripe across the cut.
  const near = land.coordinates.filter(([ring]) =>
    ring.some(([lon, lat]) => lon > west && lon < east && lat > south && lat < north),
  );
  return {
    land: thin(
      near.flatMap(
        (coordinates) =>
          (bboxClip({ type: 'Polygon', coordinates }, [...BASEMAP_AREA]).geometry as Polygon).coordinates,
      ),
    ),
    borders: thin((bboxClip(borders, [...BASEMAP_AREA]).geometry as MultiLineString).coordinates),
  };
}

/** Serves and emits Natural Earth's coasts and borders, cut to the region, as data rather than script. */
export function basemapAsset(): Plugin {
  return {
    name: 'basemap-asset',
    configureServer(server): void {
      const json = JSON.stringify(cutBasemap());
      server.middlewares.use(`/${BASEMAP_FILE}`, (_request, response) => {
        response.setHeader('Content-Type', 'application/json').end(json);
      });
    },
    generateBundle(): void {
      this.emitFile({ type: 'asset', fileName: BASEMAP_FILE, source: JSON.stringify(cutBasemap()) });
    },
  };
}
