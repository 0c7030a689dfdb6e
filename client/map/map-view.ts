import {
  map as leafletMap,
  type FitBoundsOptions,
  type LatLng,
  type LatLngBoundsLiteral,
  type Map as LeafletMap,
} from 'leaflet';
import type { Bbox, Position } from '../../shared/raster/grid.js';
import { find, findAll } from '../dom.js';
import { changeDetector, memo } from '../state/memo.js';
import type { Controls, Scene } from '../state/scene.js';
import { positionOf } from '../state/selection.js';
import { BASEMAP_AREA } from './basemap.js';
import { paintField } from './paint-field.js';
import { paintLand, paintOutlines } from './paint-geography.js';
import { paintPicks } from './paint-picks.js';
import { finishArea, pickPlace, pickStation } from './picking.js';
import { projectionOf, type Projection } from './projection.js';
import { drawReadout } from './readout.js';
import { createStationMarkers, mappedStations } from './station-markers.js';
import { DARK_MAP, LIGHT_MAP } from './theme.js';

/** Pixels from the first corner within which a click closes an area. */
const CLOSING_DISTANCE = 10;
/** Pixels, as in `map.css`. */
const [TOOLS_WIDTH, LEGEND_WIDTH, LEGEND_OVER_MAP_FROM] = [96, 300, 1150];

function boundsOf([west, south, east, north]: Bbox): LatLngBoundsLiteral {
  return [
    [south, west],
    [north, east],
  ];
}

/** Room for the degrees around the area. Any width to spare moves it out from under the legend. */
function margins(bbox: Bbox, width: number, height: number): FitBoundsOptions {
  if (width < 600) return { padding: [4, 4] };
  const spare = Math.max(0, width - (height - 60) / projectionOf(bbox, 1).height - TOOLS_WIDTH - 16);
  const left = Math.max(0, Math.min(spare / 2, spare - (width < LEGEND_OVER_MAP_FROM ? 0 : LEGEND_WIDTH)));
  return { paddingTopLeft: [TOOLS_WIDTH + left, 30], paddingBottomRight: [16 + spare - left, 30] };
}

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
      minZoom: 3,
      maxZoom: 10,
    }));
    this.drawMarkers = createStationMarkers(map, (station, adding) =>
      pickStation(this.scene!, controls, station, adding),
    );
    map.on('move', () => this.placing || this.paint());
    map.on('moveend', () => {
      if (this.placing) return;
      const { lat, lng } = map.getCenter();
      const [west, south, east, north] = BASEMAP_AREA;
      const camera = {
        lat: Number(Math.max(south, Math.min(north, lat)).toFixed(4)),
        lon: Number(Math.max(west, Math.min(east, lng)).toFixed(4)),
        zoom: Number(map.getZoom().toFixed(3)),
      };
      controls.set({ camera }, 'replace');
    });
    map.on('click', ({ latlng, containerPoint }) => {
      const scene = this.scene!;
      const corners = scene.activity.drawing?.points ?? [];
      const first = corners.length > 2 && map.latLngToContainerPoint([corners[0].lat, corners[0].lon]);
      if (first && first.distanceTo(containerPoint) < CLOSING_DISTANCE) finishArea(scene, controls);
      else pickPlace(scene, controls, toPosition(latlng));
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
    find('#zoom-fit', stage).onclick = () => controls.set({ camera: null });
    const redraw = (): void => this.scene && this.draw(this.scene);
    new ResizeObserver(redraw).observe(element);
    this.dark.addEventListener('change', redraw);
  }

  /** The area in the window. */
  visibleArea(): Bbox {
    const { x, y } = this.map.getSize();
    const [first, last] = [this.map.containerPointToLatLng([0, 0]), this.map.containerPointToLatLng([x, y])];
    return [first.lng, last.lat, last.lng, first.lat];
  }

  draw(scene: Scene): void {
    // Painting the empty map, and then each reply as it comes, would delay the first whole one.
    if (!this.scene && scene.loading) return;
    if (!this.scene) for (const part of findAll('[inert]', this.stage)) part.inert = false;
    this.scene = scene;
    const { camera } = scene.view;
    const { clientWidth, clientHeight } = this.map.getContainer();
    if (clientWidth === 0 || clientHeight === 0) return;
    if (this.changed.camera(camera, scene.geometry, clientWidth, clientHeight)) {
      this.placing = true;
      this.map.invalidateSize({ pan: false });
      if (camera) this.map.setView([camera.lat, camera.lon], camera.zoom, { animate: false });
      else
        this.map.fitBounds(boundsOf(scene.geometry.bbox), {
          animate: false,
          ...margins(scene.geometry.bbox, clientWidth, clientHeight),
        });
      this.placing = false;
    }
    this.stage.classList.toggle('drawing', scene.activity.drawing !== null);
    this.drawMarkers(scene);
    this.paint();
  }

  private point(pointer: [number, number] | null): void {
    this.pointer = pointer;
    this.paint();
  }

  /** Under the mouse; for the keyboard, under the cross hairs. */
  private pointedAt(): Position | null {
    if (this.pointer) return toPosition(this.map.containerPointToLatLng(this.pointer));
    return this.map.getContainer().matches(':focus-visible') ? toPosition(this.map.getCenter()) : null;
  }

  private cleared(name: string, { width, height }: Projection): CanvasRenderingContext2D {
    const canvas = find<HTMLCanvasElement>(`canvas.${name}`, this.stage);
    const size = {
      width: Math.round(width * devicePixelRatio),
      height: Math.round(height * devicePixelRatio),
    };
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    const context = canvas.getContext('2d')!;
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width, height);
    return context;
  }

  private paint(): void {
    const { scene } = this;
    if (!scene) return;
    const { view, picture, geometry, activity, basemap } = scene;
    const projection = this.projection(this.map.getSize().x, ...this.visibleArea());
    const theme = this.dark.matches ? DARK_MAP : LIGHT_MAP;
    if (this.changed.geography(projection, devicePixelRatio, theme, basemap, geometry)) {
      paintLand(this.cleared('land', projection), projection, basemap, theme);
      paintOutlines(this.cleared('outlines', projection), projection, basemap, geometry.bbox, theme);
    }
    if (this.changed.field(projection, devicePixelRatio, theme, picture, view.hide, scene.stations)) {
      const context = this.cleared('field', projection);
      const markers = mappedStations(scene)
        .map(positionOf)
        .map(({ lat, lon }): [number, number] => [projection.x(lon), projection.y(lat)]);
      if (picture) paintField(context, projection, picture, view.hide, theme, markers);
    }
    const at = this.pointedAt();
    const { drawing } = activity;
    if (
      this.changed.picks(projection, view.place, view.pins, view.section, view.panel, drawing, drawing && at)
    ) {
      // An empty canvas still costs the browser a layer to compose.
      const empty = (find('canvas.picks', this.stage).hidden = !drawing && !view.panel);
      if (!empty) paintPicks(this.cleared('picks', projection), projection, scene, at);
    }
    drawReadout(find('#readout', this.stage), picture, at);
  }
}
