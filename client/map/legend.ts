import { STATION_STATES, type StationKind, type StationState } from '../../shared/api.js';
import { STATUS_TEXT } from '../../shared/reconstruction/status.js';
import { fill, find, h, setText } from '../dom.js';
import { colourBar } from '../plots/colour-bar.js';
import { changeDetector } from '../state/memo.js';
import type { Component, Controls, Scene } from '../state/scene.js';
import { sigmaNote } from '../text/provenance.js';
import { layerTitle, powerOfTen, unitText } from '../text/quantities.js';
import { momentText } from '../text/times.js';
import { DOTS_NOTE, hasSigma } from './certainty.js';
import { maskShares, unitOf, type Picture } from './picture.js';
import { mappedStations } from './station-markers.js';
import { KIND_LABELS, STATE_LABELS, stationSymbol, symbolElement } from './station-symbol.js';

const MEASURED_NOTE = 'The mean for TEC and foF2: 0 is a model alone, 1 measurements alone.';
const RANGE_LABELS = { day: 'the whole day', map: 'fit to view' };

export function legendUnit(picture: Picture): string {
  const { exponent } = picture;
  return `${exponent === 0 ? '' : powerOfTen(exponent)} ${unitText(unitOf(picture))}`.trim();
}

/** What the hatching and the dots on this picture mean, and what its layer leaves out. */
export function legendNotes({ view }: Scene, picture: Picture): { swatch: string; text: string }[] {
  const dotted = !view.hide.includes('dots') && picture.extent && hasSigma(picture);
  return [
    ...maskShares(picture).map(([status, share]) => ({
      swatch: 'hatching',
      text: `${STATUS_TEXT[status]} (${share < 0.005 ? '<1' : Math.round(share * 100)}%)`,
    })),
    ...(dotted ? [{ swatch: 'dots', text: DOTS_NOTE }] : []),
    ...(picture.layer === 'neSigma'
      ? [{ swatch: '', text: `One standard deviation. ${sigmaNote(picture.profile)}` }]
      : []),
    ...(picture.layer === 'measured' ? [{ swatch: '', text: MEASURED_NOTE }] : []),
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
      .map((kind) => [
        kind,
        state,
        explained ? STATE_LABELS[state] : `${KIND_LABELS[kind]}, ${STATE_LABELS[state]}`,
      ]);
  });
}

export function createLegend(element: HTMLElement, controls: Controls): Component {
  const [pictureChanged, keyChanged] = [changeDetector(), changeDetector()];
  const rangeButton = find('.range', element);
  rangeButton.onclick = () => controls.act({ dialog: 'settings' });

  return (scene) => {
    const { picture, view } = scene;
    element.classList.toggle('blank', !picture);
    if (!picture) return;
    setText(
      rangeButton,
      `Range: ${typeof view.range === 'string' ? RANGE_LABELS[picture.rangeOfDay ? 'day' : 'map'] : 'fixed'}`,
    );
    if (pictureChanged(picture, view.hide)) {
      setText(find('h2', element), layerTitle(picture));
      setText(find('.unit', element), picture.extent ? legendUnit(picture) : '');
      setText(find('time', element), momentText(picture.fields.time));
      fill(find('.bar', element), picture.extent && colourBar(picture, 300));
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
