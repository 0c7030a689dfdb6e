import { CRS, map as leafletMap, type LatLng, type Map as LeafletMap } from 'leaflet';
import { wrapLongitude, type Bbox, type Position } from '../../shared/raster/grid.js';
import { find, findAll } from '../dom.js';
import { changeDetector, memo } from '../state/memo.js';
import type { Controls, Scene } from '../state/scene.js';
import { positionOf } from '../state/selection.js';
import { onEarth, scaleAt, ZOOM_LIMITS } from '../state/viewport.js';
import { paintField } from './paint-field.js';
import { clipToEarth, paintDegrees, paintOutlines } from './paint-geography.js';
import { paintPicks } from './paint-picks.js';
import { finishArea, pickPlace, pickStation } from './picking.js';
import { projectionOf, type Projection } from './projection.js';
import { drawReadout } from './readout.js';
import { createStationMarkers, mappedStations, WIDE_VIEW_UNDER } from './station-markers.js';
import { DARK_MAP, LIGHT_MAP } from './theme.js';

/** Pixels from the first corner within which a click closes an area. */
const CLOSING_DISTANCE = 10;

/** Leaflet's own plate carrée is twice as large at each zoom as a web map. */
const PLATE_CARREE: CRS = {
  ...CRS.EPSG4326,
  scale: (zoom) => 180 * scaleAt(zoom),
  zoom: (scale) => Math.log2(scale / 180 / scaleAt(0)),
};

function toPosition({ lat, lng }: LatLng): Position {
  return { lat, lon: lng };
}

/** Leaflet moves the map and carries the markers. The rest is painted on canvases that lie under them. */
export class MapView {
  private readonly map: LeafletMap;
  private readonly drawMarkers: (scene: Scene) => void;
  private readonly dark = matchMedia('(prefers-color-scheme: dark)');
  private readonly changed = {
    camera: changeDetector(),
    geography: changeDetector(),
    field: changeDetector(),
    picks: changeDetector(),
  };
  private readonly projection = memo((width: number, ...area: Bbox) => projectionOf(area, width));
  private scene: Scene | undefined;
  /** Relative to the map's corner. It stays put while the map moves under it. */
  private pointer: [number, number] | null = null;
  private placing = false;

  constructor(
    private readonly stage: HTMLElement,
    controls: Controls,
  ) {
    const element = find('#map', stage);
    const map = (this.map = leafletMap(element, {
      crs: PLATE_CARREE,
      attributionControl: false,
      zoomControl: false,
      zoomAnimation: false,
      boxZoom: false,
      doubleClickZoom: false,
      trackResize: false,
      zoomSnap: 0,
      zoomDelta: 0.5,
      wheelPxPerZoomLevel: 90,
      keyboardPanDelta: 30,
      minZoom: ZOOM_LIMITS[0],
      maxZoom: ZOOM_LIMITS[1],
    }));
    this.drawMarkers = createStationMarkers(map, (station, adding) =>
      pickStation(this.scene!, controls, station, adding),
    );
    map.on('move', () => this.placing || this.paint());
    map.on('moveend', () => {
      if (this.placing) return;
      const { lat, lng } = map.getCenter();
      const camera = {
        lat: Number(Math.max(-90, Math.min(90, lat)).toFixed(4)),
        lon: Number(wrapLongitude(lng).toFixed(4)),
        zoom: Number(map.getZoom().toFixed(3)),
      };
      controls.set({ camera }, 'replace');
    });
    map.on('click', ({ latlng, containerPoint }) => {
      const scene = this.scene!;
      const corners = scene.activity.drawing?.points ?? [];
      const first = corners.length > 2 && this.projectionNow().point(corners[0]);
      if (first && containerPoint.distanceTo(first) < CLOSING_DISTANCE) finishArea(scene, controls);
      else if (this.isOnEarth(latlng)) pickPlace(scene, controls, toPosition(latlng));
    });
    map.on('dblclick', () => finishArea(this.scene!, controls));
    map.on('mousemove', ({ containerPoint }) => this.point([containerPoint.x, containerPoint.y]));
    element.addEventListener('mouseleave', () => this.point(null));
    for (const event of ['focus', 'blur', 'keyup']) element.addEventListener(event, () => this.point(null));
    element.addEventListener('keydown', ({ key }) => {
      if (key === 'Enter' && this.scene) pickPlace(this.scene, controls, toPosition(map.getCenter()));
    });
    find('#zoom-in', stage).onclick = () => map.zoomIn();
    find('#zoom-out', stage).onclick = () => map.zoomOut();
    this.dark.addEventListener('change', () => this.paint());
  }

  draw(scene: Scene): void {
    // Painting the empty map, and then each reply as it comes, would delay the first whole one.
    if (!this.scene && scene.loading) return;
    if (!this.scene) for (const part of findAll('[inert]', this.stage)) part.inert = false;
    this.scene = scene;
    const { lat, lon, zoom } = scene.camera;
    const { clientWidth, clientHeight } = this.map.getContainer();
    if (clientWidth === 0 || clientHeight === 0) return;
    if (this.changed.camera(scene.view.camera, lat, lon, zoom, clientWidth, clientHeight)) {
      this.placing = true;
      this.map.invalidateSize({ pan: false });
      this.map.setView([lat, lon], zoom, { animate: false });
      this.placing = false;
    }
    this.stage.classList.toggle('drawing', scene.activity.drawing !== null);
    this.stage.classList.toggle('wide-view', scaleAt(zoom) < WIDE_VIEW_UNDER);
    this.drawMarkers(scene);
    this.paint();
  }

  /** It follows a drag, while the scene's camera waits for the end of it. */
  private projectionNow(): Projection {
    const { x, y } = this.map.getSize();
    const [first, last] = [this.map.containerPointToLatLng([0, 0]), this.map.containerPointToLatLng([x, y])];
    return this.projection(x, first.lng, last.lat, last.lng, first.lat);
  }

  private isOnEarth({ lat, lng }: LatLng): boolean {
    const [west, south, east, north] = onEarth(this.projectionNow().area);
    return lng >= west && lng <= east && lat >= south && lat <= north;
  }

  private point(pointer: [number, number] | null): void {
    this.pointer = pointer;
    this.paint();
  }

  /** Under the mouse; for the keyboard, under the cross hairs. */
  private pointedAt(): Position | null {
    const under = this.pointer && this.map.containerPointToLatLng(this.pointer);
    if (under) return this.isOnEarth(under) ? toPosition(under) : null;
    return this.map.getContainer().matches(':focus-visible') ? toPosition(this.map.getCenter()) : null;
  }

  private repaint(
    name: string,
    projection: Projection,
    paint: (context: CanvasRenderingContext2D) => void,
  ): CanvasRenderingContext2D {
    const { width, height } = projection;
    const canvas = find<HTMLCanvasElement>(`canvas.${name}`, this.stage);
    const size = {
      width: Math.round(width * devicePixelRatio),
      height: Math.round(height * devicePixelRatio),
    };
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    const context = canvas.getContext('2d')!;
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width, height);
    context.save();
    clipToEarth(context, projection);
    paint(context);
    context.restore();
    return context;
  }

  private paint(): void {
    const { scene } = this;
    if (!scene) return;
    const { view, picture, activity, basemap } = scene;
    const projection = this.projectionNow();
    const theme = this.dark.matches ? DARK_MAP : LIGHT_MAP;
    if (this.changed.geography(projection, devicePixelRatio, theme, basemap)) {
      const outlines = this.repaint('outlines', projection, (context) =>
        paintOutlines(context, projection, basemap),
      );
      paintDegrees(outlines, projection, theme);
    }
    if (this.changed.field(projection, devicePixelRatio, theme, picture, view.hide, scene.stations)) {
      const markers = mappedStations(scene).map(positionOf).map(projection.point);
      this.repaint(
        'field',
        projection,
        (context) => picture && paintField(context, projection, picture, view.hide, theme, markers),
      );
    }
    const at = this.pointedAt();
    const { drawing } = activity;
    if (
      this.changed.picks(projection, view.place, view.pins, view.section, view.panel, drawing, drawing && at)
    ) {
      // An empty canvas still costs the browser a layer to compose.
      const empty = (find('canvas.picks', this.stage).hidden = !drawing && !view.panel);
      if (!empty) this.repaint('picks', projection, (context) => paintPicks(context, projection, scene, at));
    }
    drawReadout(find('#readout', this.stage), picture, at);
  }
}
