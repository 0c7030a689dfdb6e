import { wrapLongitude, type Position } from '../../shared/raster/grid.js';
import type { Controls, Scene, StationFeature } from '../state/scene.js';
import { isHeard, openStation, positionOf, stationsWithin } from '../state/selection.js';
import { toggled } from '../state/view.js';
import { mappedStations } from './station-markers.js';

/** Ends an area, and selects the stations inside it that have a reading. */
export function finishArea(scene: Scene, controls: Controls): void {
  const corners = scene.activity.drawing?.points ?? [];
  if (corners.length < 3) return;
  const selected = stationsWithin(mappedStations(scene).filter(isHeard), corners);
  controls.set({ selected, station: null, panel: 'stations' });
  controls.act({
    drawing: null,
    remark: selected.length > 0 ? null : 'No station in that area has a reading at this time.',
  });
}

/** A click, or Enter, at a place: a point of the drawing if there is one, else the place of the profile. */
export function pickPlace(scene: Scene, controls: Controls, at: Position): void {
  const { drawing } = scene.activity;
  const place = { lat: Number(at.lat.toFixed(2)), lon: Number(wrapLongitude(at.lon).toFixed(2)) };
  const last = drawing?.points.at(-1);
  if (last?.lat === place.lat && last.lon === place.lon) return;
  if (!drawing) controls.set({ place, station: null, panel: scene.view.panel === 'day' ? 'day' : 'profile' });
  else if (drawing.tool === 'section' && last) {
    controls.act({ drawing: null });
    controls.set({ section: [last, place], panel: 'section' });
  } else controls.act({ drawing: { ...drawing, points: [...drawing.points, place] }, remark: null });
}

export function pickStation(
  scene: Scene,
  controls: Controls,
  station: StationFeature,
  adding: boolean,
): void {
  const { code } = station.properties;
  if (scene.activity.drawing) pickPlace(scene, controls, positionOf(station));
  else if (adding) controls.set({ selected: toggled(scene.view.selected, code), panel: 'stations' });
  else controls.set({ ...openStation(station), selected: [code] });
}
