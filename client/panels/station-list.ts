import type { StationProperties, StationState } from '../../shared/api.js';
import { contains, COVERED_AREA } from '../../shared/raster/grid.js';
import { fill, h, setText } from '../dom.js';
import { stationSymbol, symbolElement } from '../map/station-symbol.js';
import { changeDetector } from '../state/memo.js';
import type { Controls, Scene, StationFeature } from '../state/scene.js';
import { openStation, positionOf } from '../state/selection.js';
import { toggled } from '../state/view.js';

const ORDER: StationState[] = ['rejected', 'excluded', 'used', 'idle', 'stale', 'silent'];

function plain(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
}

/** Those that match by code or name, with the ones that need a look first. */
export function searchStations(stations: StationFeature[], search: string): StationFeature[] {
  const rank = (station: StationFeature): number => {
    const { state, kind } = station.properties;
    // A worldwide file brings many stations that no map here can use.
    const order = contains(COVERED_AREA, positionOf(station)) ? ORDER.indexOf(state) : ORDER.length;
    return 2 * order + Number(kind === 'gnss');
  };
  return stations
    .filter(({ properties: { code, name } }) => plain(`${code} ${name}`).includes(plain(search)))
    .sort((a, b) => rank(a) - rank(b) || a.properties.code.localeCompare(b.properties.code));
}

function valueText({ tec, foF2 }: StationProperties): string {
  if (foF2 !== null) return `${foF2.toFixed(2)} MHz`;
  return tec === null ? '' : `${tec.toFixed(1)} TECU`;
}

type Row = (station: StationFeature, scene: Scene) => HTMLElement;

function createRow(controls: Controls): Row {
  const changed = changeDetector();
  const [box, open, value] = [
    h('input', { type: 'checkbox' }),
    h('button', { type: 'button' }),
    h('span', { className: 'value' }),
  ];
  const row = h('li', {}, h('label', {}, box), open);

  return (station, { view }) => {
    const { code, name, kind, state } = station.properties;
    box.checked = view.selected.includes(code);
    box.onchange = () => controls.set({ selected: toggled(view.selected, code) });
    open.onclick = () =>
      controls.set({ ...openStation(station), selected: box.checked ? view.selected : [code] });
    open.ariaCurrent = view.station === code ? 'true' : null;
    setText(value, valueText(station.properties));
    if (changed(name, kind, state)) {
      box.ariaLabel = `Select ${code}`;
      const label = h('span', { className: 'label' }, h('strong', {}, code), ' ', name);
      fill(
        open,
        symbolElement(stationSymbol(kind, state)),
        label,
        value,
        h('span', { className: `state ${state}` }, state),
      );
    }
    return row;
  };
}

/** Rows outlive a redraw, so that the keyboard's focus stays on its station. */
export function createStationList(
  list: HTMLElement,
  controls: Controls,
): (scene: Scene, search: string) => void {
  const rows = new Map<string, Row>();
  const [orderChanged, stationChanged] = [changeDetector(), changeDetector()];

  return (scene, search) => {
    const found = searchStations(scene.stations?.features ?? [], search);
    const codes = found.map(({ properties }) => properties.code);
    const elements = found.map((station, i) => {
      if (!rows.has(codes[i])) rows.set(codes[i], createRow(controls));
      return rows.get(codes[i])!(station, scene);
    });
    if (orderChanged(codes.join(), !scene.stations)) {
      const focused = list.contains(document.activeElement) ? (document.activeElement as HTMLElement) : null;
      fill(
        list,
        ...elements,
        scene.stations && found.length === 0 && h('li', { className: 'empty' }, 'No station matches.'),
      );
      focused?.focus();
    }
    const current = elements[codes.indexOf(scene.view.station ?? '')];
    if (stationChanged(current) && current) list.scrollTop = current.offsetTop - list.clientHeight / 3;
  };
}
