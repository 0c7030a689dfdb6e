import { PROFILE_COMPARISON, PROFILE_LABELS } from '../../shared/reconstruction/profiles/index.js';
import { PROFILE_NAMES } from '../../shared/reconstruction/profiles/shape.js';
import { fill, find, findAll, options, refuse, setText, showValue } from '../dom.js';
import { legendUnit } from '../map/legend.js';
import type { Component, Controls } from '../state/scene.js';
import { PALETTES, TIME_STEPS, toggled, type Decoration } from '../state/view.js';
import { asDialog } from './dialog.js';

function createRangeFields(element: HTMLElement, controls: Controls): Component {
  const mode = find<HTMLSelectElement>('[name=range]', element);
  const ends = findAll<HTMLInputElement>('[name=least], [name=most]', element);

  return ({ view, picture }) => {
    for (const field of [mode, ...ends]) field.disabled = !picture;
    if (!picture) return;
    const { range, exponent } = picture;
    const scaled = (value: number, power: number): number => Number((value * 10 ** power).toPrecision(10));
    mode.value = typeof view.range === 'string' ? view.range : 'fixed';
    mode.onchange = () =>
      controls.set({ range: mode.value === 'fixed' ? range : (mode.value as 'map' | 'day') });
    for (const unit of findAll('.unit', element))
      setText(unit, legendUnit(picture) && `(${legendUnit(picture)})`);
    ends.forEach((end, i) => {
      showValue(end, scaled(range[i], -exponent));
      end.onchange = () => {
        const [least, most] = ends.map(({ valueAsNumber }) => scaled(valueAsNumber, exponent));
        for (const each of ends) each.setCustomValidity('');
        if (least < most) controls.set({ range: [least, most] });
        // Not reported at once: that would pull the focus back from the other end, which may be next.
        else end.setCustomValidity('The range must rise from one number to the other');
      };
    });
  };
}

export function createSettingsDialog(element: HTMLDialogElement, controls: Controls): Component {
  const select = (name: string): HTMLSelectElement => find(`[name=${name}]`, element);
  const f107 = find<HTMLInputElement>('[name=f107]', element);
  const drawRange = createRangeFields(element, controls);
  const named = ['palette', 'profile', 'interpolation'] as const;
  fill(select('palette'), ...options(PALETTES.map((name) => [name, name[0].toUpperCase() + name.slice(1)])));
  fill(select('profile'), ...options(PROFILE_NAMES.map((name) => [name, PROFILE_LABELS[name]])));
  fill(select('every'), ...options(TIME_STEPS.map((minutes) => [minutes, `${minutes} minutes`])));
  setText(find('.comparison', element), PROFILE_COMPARISON);
  for (const name of named) select(name).onchange = () => controls.set({ [name]: select(name).value });
  select('every').onchange = () => controls.set({ every: Number(select('every').value) });
  f107.onchange = () => {
    if (f107.validity.valid) controls.set({ f107: f107.value === '' ? null : f107.valueAsNumber });
    else refuse(f107, 'Type a flux from 1 to 1000, or nothing for the three-month mean');
  };

  return asDialog(element, 'settings', controls, (scene) => {
    const { view, fields } = scene;
    drawRange(scene);
    for (const name of [...named, 'every'] as const) select(name).value = String(view[name]);
    showValue(f107, view.f107 ?? '');
    f107.placeholder =
      view.f107 === null && fields?.basis.f107 ? `${fields.basis.f107.value.toFixed(0)}, from the table` : '';
    for (const box of findAll<HTMLInputElement>('.decorations input', element)) {
      box.checked = !view.hide.includes(box.value as Decoration);
      box.onchange = () => controls.set({ hide: toggled(view.hide, box.value as Decoration) });
    }
  });
}
