import { STATION_STATES, type StationKind, type StationState } from '../../shared/api.js';
import { LAYERS } from '../../shared/raster/layers.js';
import { STATUS_TEXT } from '../../shared/reconstruction/status.js';
import { fill, find, h, setText } from '../dom.js';
import { colourBar } from '../plots/colour-bar.js';
import { changeDetector } from '../state/memo.js';
import type { Component, Controls, Scene } from '../state/scene.js';
import { SIGMA_LIMIT } from '../text/provenance.js';
import { layerTitle, powerOfTen, unitText } from '../text/quantities.js';
import { momentText } from '../text/times.js';
import { doubtOf } from './certainty.js';
import { maskShares, type Picture } from './picture.js';
import { mappedStations } from './station-markers.js';
import { KIND_LABELS, stationSymbol, symbolElement } from './station-symbol.js';

export function legendUnit({ layer, exponent }: Picture): string {
  return `${exponent === 0 ? '' : powerOfTen(exponent)} ${unitText(LAYERS[layer].unit)}`.trim();
}

/** What the hatching and the dots on this picture mean, and what its layer leaves out. */
export function legendNotes({ view }: Scene, picture: Picture): { swatch: string; text: string }[] {
  const { label, from, to } = doubtOf(picture.layer);
  const dots = `Dots grow with ${label} uncertainty, ${from * 100}% to ${to * 100}%`;
  return [
    ...maskShares(picture).map(([status, share]) => ({
      swatch: 'hatching',
      text: `${STATUS_TEXT[status]} (${share < 0.005 ? '<1' : Math.round(share * 100)}%)`,
    })),
    ...(view.hide.includes('dots') || !picture.extent ? [] : [{ swatch: 'dots', text: dots }]),
    ...(picture.layer === 'neSigma' ? [{ swatch: '', text: `One standard deviation. ${SIGMA_LIMIT}` }] : []),
  ];
}

/** The symbols of the kinds, and of the other states that are on the map. */
export function stationKey(scene: Scene): [StationKind, StationState, string][] {
  const shown = mappedStations(scene).map(({ properties }) => properties);
  return STATION_STATES.flatMap((state): [StationKind, StationState, string][] => {
    const kinds = [...new Set(shown.filter((each) => each.state === state).map(({ kind }) => kind))].sort();
    if (state === 'used') return kinds.map((kind) => [kind, state, KIND_LABELS[kind]]);
    const explained = shown.some((each) => each.state === 'used' && each.kind === kinds[0]);
    return kinds
      .slice(0, 1)
      .map((kind) => [kind, state, explained ? state : `${KIND_LABELS[kind]}, ${state}`]);
  });
}

export function createLegend(element: HTMLElement, controls: Controls): Component {
  const [pictureChanged, keyChanged] = [changeDetector(), changeDetector()];
  const rangeButton = find('.range', element);
  rangeButton.onclick = () => controls.act({ dialog: 'settings' });

  return (scene) => {
    const { picture, view } = scene;
    element.hidden = !picture;
    if (!picture) return;
    setText(rangeButton, `Range: ${typeof view.range === 'string' ? `this ${view.range}` : 'fixed'}`);
    if (pictureChanged(picture, view.hide)) {
      setText(find('h2', element), layerTitle(picture.layer, picture.altitude));
      setText(find('.unit', element), picture.extent ? legendUnit(picture) : '');
      setText(find('time', element), momentText(picture.fields.time));
      fill(find('.bar', element), picture.extent && colourBar(picture, 264));
      fill(
        find('.notes', element),
        ...legendNotes(scene, picture).map(({ swatch, text }) =>
          h('li', {}, swatch && h('i', { className: `swatch ${swatch}` }), text),
        ),
      );
    }
    const key = stationKey(scene);
    if (keyChanged(key.join())) {
      const items = key.map(([kind, state, label]) =>
        h('li', {}, symbolElement(stationSymbol(kind, state)), label),
      );
      fill(find('.key', element), ...items);
    }
  };
}
