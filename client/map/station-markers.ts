import { divIcon, marker, type Map as LeafletMap, type Marker } from 'leaflet';
import type { StationState } from '../../shared/api.js';
import { contains, COVERED_AREA } from '../../shared/raster/grid.js';
import type { Component, Scene, StationFeature } from '../state/scene.js';
import { positionOf } from '../state/selection.js';
import { stationSymbol, SYMBOL_SIZE, symbolElement } from './station-symbol.js';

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

/** Most listed receivers are silent, so those are drawn only while stations are being looked at. */
export function mappedStations({ stations, view }: Scene): StationFeature[] {
  if (!stations || view.hide.includes('stations')) return [];
  return stations.features
    .filter((station) => contains(COVERED_AREA, positionOf(station)))
    .filter(
      ({ properties: { code, kind, state, observed } }) =>
        view.panel === 'stations' ||
        kind === 'ionosonde' ||
        view.selected.includes(code) ||
        (state !== 'silent' && observed !== null),
    )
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
      const look = [kind, state, selected, name, station.geometry.coordinates].join();
      const entry = drawn.get(code) ?? { marker: add(station), look: '', station };
      unwanted.delete(code);
      if (entry.look !== look) {
        const { lat, lon } = positionOf(station);
        const html = symbolElement(stationSymbol(kind, state, selected)) as unknown as HTMLElement;
        entry.marker
          .setIcon(divIcon({ html, className: 'station-marker', iconSize: [SYMBOL_SIZE, SYMBOL_SIZE] }))
          .setLatLng([lat, lon])
          .setZIndexOffset(100 * rank(station));
        const element = entry.marker.getElement()!;
        element.title = `${code} ${name}`.trim() + `: ${state}`;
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
