import type { StationProperties } from '../../shared/api.js';
import { contains, type Bbox } from '../../shared/raster/grid.js';
import { fill, h, setText } from '../dom.js';
import { stationSymbol, symbolElement } from '../map/station-symbol.js';
import { changeDetector } from '../state/memo.js';
import type { Controls, Scene, StationFeature } from '../state/scene.js';
import { isHeard, isLeftOut, openStation, positionOf, switchStation } from '../state/selection.js';
import { toggled } from '../state/view.js';

function plain(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
}

function matches({ properties: { code, name } }: StationFeature, search: string): boolean {
  return plain(`${code} ${name}`).includes(plain(search));
}

/** Those on the map that were heard, then the rest on the map, then others; ionosondes first, then by code. */
function listOrder(stations: StationFeature[], area: Bbox): string[] {
  const rank = (station: StationFeature): number => {
    const { kind } = station.properties;
    return (
      4 * Number(!contains(area, positionOf(station))) +
      2 * Number(!isHeard(station)) +
      Number(kind === 'gnss')
    );
  };
  return stations
    .toSorted((a, b) => rank(a) - rank(b) || a.properties.code.localeCompare(b.properties.code))
    .map(({ properties }) => properties.code);
}

function valueText({ tec, foF2 }: StationProperties): string {
  if (foF2 !== null) return `${foF2.toFixed(2)} MHz`;
  return tec === null ? '' : `${tec.toFixed(1)} TECU`;
}

type Row = (station: StationFeature, scene: Scene) => HTMLElement;

function createRow(controls: Controls): Row {
  const changed = changeDetector();
  const [box, open, use, value] = [
    h('input', { type: 'checkbox' }),
    h('button', { type: 'button', className: 'open' }),
    h('button', { type: 'button', className: 'link use' }),
    h('span', { className: 'value' }),
  ];
  const row = h('li', {}, h('label', {}, box), open, use);

  return (station, { view }) => {
    const { code, name, kind, state } = station.properties;
    box.checked = view.selected.includes(code);
    box.onchange = () => controls.set({ selected: toggled(view.selected, code) });
    open.onclick = () =>
      controls.set({ ...openStation(station), selected: box.checked ? view.selected : [code] });
    open.ariaCurrent = view.station === code ? 'true' : null;
    use.onclick = () => controls.set(switchStation(view, code));
    setText(use, isLeftOut(view, code) ? 'Take back' : 'Leave out');
    use.ariaLabel = `${use.textContent} ${code}`;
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

/**
 * Rows outlive a redraw, so that the keyboard's focus stays on its station, and only another day or
 * area sorts them again, so that none moves from under the pointer. Gives the stations that it shows.
 */
export function createStationList(
  list: HTMLElement,
  controls: Controls,
): (scene: Scene, search: string) => StationFeature[] {
  const rows = new Map<string, Row>();
  const [outdated, orderChanged, stationChanged] = [changeDetector(), changeDetector(), changeDetector()];
  let order: string[] = [];

  return (scene, search) => {
    const all = scene.stations?.features ?? [];
    const byCode = new Map(all.map((station) => [station.properties.code, station]));
    if (outdated([...byCode.keys()].sort().join(), scene.stations?.time.slice(0, 10), scene.geometry))
      order = listOrder(all, scene.geometry.bbox);
    const found = order.map((code) => byCode.get(code)!).filter((station) => matches(station, search));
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
    if (stationChanged(current, order) && current) list.scrollTop = current.offsetTop - list.clientHeight / 3;
    return found;
  };
}
