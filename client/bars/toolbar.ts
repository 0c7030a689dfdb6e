import { LAYER_NAMES, LAYERS, type LayerName } from '../../shared/raster/layers.js';
import { fill, find, findAll, h, options, showValue } from '../dom.js';
import type { Component, Controls, Scene } from '../state/scene.js';
import type { Activity } from '../state/store.js';
import { ALTITUDE_LIMITS, comparisonOf } from '../state/view.js';

export function createLayerPicker(element: HTMLElement, controls: Controls): Component {
  const buttons = findAll<HTMLButtonElement>('button', element);
  const more = find<HTMLSelectElement>('select', element);
  const others = LAYER_NAMES.filter((name) => !buttons.some(({ value }) => value === name));
  fill(
    more,
    h('option', { value: '', disabled: true, selected: true }, 'More layers'),
    ...options(others.map((name) => [name, LAYERS[name].label])),
  );
  for (const each of buttons) each.onclick = () => controls.set({ layer: each.value as LayerName });
  more.onchange = () => controls.set({ layer: more.value as LayerName });

  return ({ view: { layer } }) => {
    for (const each of buttons) each.ariaPressed = String(each.value === layer);
    more.value = others.includes(layer) ? layer : '';
    more.classList.toggle('chosen', more.value !== '');
  };
}

export function createCompareSwitch(element: HTMLButtonElement, controls: Controls): Component {
  return ({ view }) => {
    element.disabled = comparisonOf({ ...view, compare: 'climatology' }) === null;
    element.ariaPressed = String(comparisonOf(view) !== null);
    element.onclick = () => controls.set({ compare: view.compare ? null : 'climatology' });
  };
}

export function createAltitudeSlider(element: HTMLElement, controls: Controls): Component {
  const inputs = findAll<HTMLInputElement>('input', element);
  const [slider, typed] = inputs;
  [typed.min, typed.max] = ALTITUDE_LIMITS.map(String);
  slider.oninput = () => controls.set({ altitude: slider.valueAsNumber }, { gesture: 'altitude' });
  typed.onchange = () => typed.reportValidity() && controls.set({ altitude: typed.valueAsNumber });

  return ({ view: { altitude } }) => {
    for (const input of inputs) showValue(input, altitude);
    slider.ariaValueText = `${altitude} km`;
  };
}

/** The buttons, wherever they are on the page, that open a panel or a dialog or start a drawing. */
export function createOpeners(page: HTMLElement, controls: Controls): Component {
  let scene: Scene | undefined;
  const [panels, tools] = [findAll('[data-panel]', page), findAll('[data-tool]', page)];
  const isOpen = ({ dataset }: HTMLElement): boolean =>
    Boolean(scene?.view.panel) && (dataset.panel === 'stations') === (scene?.view.panel === 'stations');

  for (const each of findAll('[data-dialog]', page)) {
    each.onclick = () => controls.act({ dialog: each.dataset.dialog as Activity['dialog'], playing: null });
  }
  for (const each of panels) {
    each.onclick = () =>
      controls.set({ panel: isOpen(each) ? null : (each.dataset.panel as 'profile' | 'stations') });
  }
  for (const each of tools) {
    each.onclick = () => {
      const tool = each.dataset.tool as 'area' | 'section';
      controls.act({ drawing: scene?.activity.drawing?.tool === tool ? null : { tool, points: [] } });
      find('#map', page).focus();
    };
  }
  page.addEventListener('keydown', ({ key }) => {
    if (key === 'Escape' && scene?.activity.drawing) controls.act({ drawing: null });
  });

  return (next) => {
    scene = next;
    for (const each of panels) each.ariaPressed = String(isOpen(each));
    for (const each of tools) each.ariaPressed = String(each.dataset.tool === next.activity.drawing?.tool);
  };
}
