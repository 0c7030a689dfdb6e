import { divIcon, marker, type Map as LeafletMap, type Marker } from 'leaflet';
import type { StationState } from '../../shared/api.js';
import { contains, longitudeNear } from '../../shared/raster/grid.js';
import type { Component, Scene, StationFeature } from '../state/scene.js';
import { isHeard, positionOf } from '../state/selection.js';
import { scaleAt } from '../state/viewport.js';
import { STATE_LABELS, stationSymbol, SYMBOL_SIZE, symbolElement } from './station-symbol.js';

const RANK: Record<StationState, number> = {
  silent: 0,
  excluded: 1,
  stale: 2,
  idle: 2,
  used: 3,
  rejected: 4,
};

/** Where stations share a place, the one that matters more is on top. */
function rank({ properties: { kind, state } }: StationFeature): number {
  return RANK[state] + (kind === 'ionosonde' && state !== 'silent' ? 5 : 0);
}

/** Pixels a degree. A wider map has smaller symbols, and no silent ionosondes. */
export const WIDE_VIEW_UNDER = 14;

/** Most listed stations are silent, so those are drawn only while stations are being looked at. */
export function mappedStations({ stations, view, geometry, camera }: Scene): StationFeature[] {
  if (!stations || view.hide.includes('stations')) return [];
  const wanted = (station: StationFeature): boolean =>
    view.panel === 'stations' ||
    isHeard(station) ||
    view.selected.includes(station.properties.code) ||
    (station.properties.kind === 'ionosonde' && scaleAt(camera.zoom) >= WIDE_VIEW_UNDER);
  return stations.features
    .filter((station) => wanted(station) && contains(geometry.bbox, positionOf(station)))
    .sort((a, b) => rank(a) - rank(b));
}

export function createStationMarkers(
  map: LeafletMap,
  picked: (station: StationFeature, adding: boolean) => void,
): Component {
  const drawn = new Map<string, { marker: Marker; look: string; station: StationFeature }>();

  function add(station: StationFeature): Marker {
    const { lat, lon } = positionOf(station);
    // The station list is the keyboard's way in: a hundred tab stops on the map would be a trap.
    return marker([lat, lon], { icon: divIcon(), keyboard: false })
      .on('click', ({ originalEvent: { shiftKey, ctrlKey, metaKey } }) =>
        picked(drawn.get(station.properties.code)!.station, shiftKey || ctrlKey || metaKey),
      )
      .addTo(map);
  }

  return (scene) => {
    const unwanted = new Set(drawn.keys());
    for (const station of mappedStations(scene)) {
      const { code, name, kind, state } = station.properties;
      const selected = scene.view.selected.includes(code);
      const { lat, lon } = positionOf(station);
      const at: [number, number] = [lat, longitudeNear(lon, scene.camera.lon)];
      const look = [kind, state, selected, name, at].join();
      const entry = drawn.get(code) ?? { marker: add(station), look: '', station };
      unwanted.delete(code);
      if (entry.look !== look) {
        const html = symbolElement(stationSymbol(kind, state, selected)) as unknown as HTMLElement;
        entry.marker
          .setIcon(divIcon({ html, className: 'station-marker', iconSize: [SYMBOL_SIZE, SYMBOL_SIZE] }))
          .setLatLng(at)
          .setZIndexOffset(100 * rank(station));
        const element = entry.marker.getElement()!;
        element.title = `${code} ${name}`.trim() + `: ${STATE_LABELS[state]}`;
        Object.assign(element.dataset, { code, kind, state, selected });
      }
      drawn.set(code, { ...entry, look, station });
    }
    for (const code of unwanted) {
      drawn.get(code)!.marker.remove();
      drawn.delete(code);
    }
  };
}
