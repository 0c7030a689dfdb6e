import { COVERED_AREA, DEFAULT_BBOX, type Bbox } from '../../shared/raster/grid.js';
import { button, fill, setText } from '../dom.js';
import type { Component, Controls } from '../state/scene.js';
import { AFRICA } from '../state/viewport.js';

/** Null is the server's own region. */
const PRESETS: [label: string, bbox: Bbox | null][] = [
  ['South Africa', null],
  ['Africa', AFRICA],
  ['Globe', COVERED_AREA],
];

/** Buttons that fit an area to the window. */
export function createPresets(element: HTMLElement, controls: Controls): Component {
  const buttons = PRESETS.map(([label, bbox]) =>
    button(label, () => controls.set({ bbox, camera: null }), { className: 'quiet' }),
  );
  fill(element, ...buttons);

  return ({ view, config }) => {
    setText(buttons[0], String(config.bbox) === String(DEFAULT_BBOX) ? PRESETS[0][0] : 'Home');
    PRESETS.forEach(([, bbox], i) => {
      buttons[i].ariaPressed = String(view.camera === null && String(view.bbox) === String(bbox));
    });
  };
}
