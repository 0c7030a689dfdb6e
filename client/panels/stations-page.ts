import { find, setText } from '../dom.js';
import { KIND_LABELS } from '../map/station-symbol.js';
import { stationFigure } from '../plots/station-figure.js';
import { memo } from '../state/memo.js';
import type { Component, Controls, Scene, StationFeature } from '../state/scene.js';
import { openStation, positionOf } from '../state/selection.js';
import { placeText } from '../text/quantities.js';
import { momentText } from '../text/times.js';
import { createFigureBox } from './figure-box.js';
import { createProfilePlot } from './profile-page.js';
import { createStationList } from './station-list.js';

const NO_PINS: Scene['pins'] = [];

function stateText(station: StationFeature): string {
  const { code, kind, state, reason, observed } = station.properties;
  const nearest = state === 'stale' && observed ? ` Nearest observation: ${momentText(observed)}.` : '';
  if (state === 'idle' && !reason)
    return `${code} has a sound reading, which does not weigh on this layer here.`;
  const why = reason ? `: ${reason.replace(/\.$/, '')}` : '';
  return `${code} (${KIND_LABELS[kind]}, ${placeText(positionOf(station))}) is ${state}${why}.${nearest}`;
}

export function createStationsPage(page: HTMLElement, controls: Controls): Component {
  let scene: Scene;
  const search = find<HTMLInputElement>('[type=search]', page);
  const showList = createStationList(find('.stations', page), controls);
  const showDay = createFigureBox(find('.measurements', page), null);
  const showProfile = createProfilePlot(find('.profile', page), controls);
  const figureOf = memo(stationFigure);
  const [only, exclude, clear] = ['.only', '.exclude', '.clear'].map((name) =>
    find<HTMLButtonElement>(name, page),
  );

  search.oninput = () => showList(scene, search.value);
  search.onkeydown = ({ key }) => {
    const [first] = key === 'Enter' ? showList(scene, search.value) : [];
    if (first) controls.set({ ...openStation(first), selected: [first.properties.code] });
  };
  only.onclick = () => controls.set({ stations: scene.view.selected, exclude: [] });
  exclude.onclick = () => {
    const { stations, exclude: excluded, selected } = scene.view;
    const kept = stations.filter((code) => !selected.includes(code));
    // An empty "only" list means every station, so its last members are excluded instead of dropped.
    if (kept.length > 0) controls.set({ stations: kept });
    else controls.set({ exclude: [...new Set([...excluded, ...selected])] });
  };
  clear.onclick = () => controls.set({ selected: [], station: null });

  return (next) => {
    const { view, stations, stationDay, time } = (scene = next);
    const station = stations?.features.find(({ properties }) => properties.code === view.station);
    setText(find('.count', page), `${view.selected.length || 'None'} selected`);
    only.disabled = exclude.disabled = view.selected.length === 0;
    clear.disabled = only.disabled && view.station === null;
    page.classList.toggle('with-station', station !== undefined);
    find('.station', page).hidden = !station;
    setText(find('.station .state', page), station ? stateText(station) : '');
    showList(scene, search.value);
    showDay(stationDay && figureOf(stationDay, time), scene);
    showProfile(scene, NO_PINS);
  };
}
