import type { ProfileReply } from '../../shared/api.js';
import { LAYERS } from '../../shared/raster/layers.js';
import { PROFILE_COMPARISON, PROFILE_LABELS } from '../../shared/reconstruction/profiles/index.js';
import { PROFILE_NAMES, type ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import { startOfDay } from '../../shared/time.js';
import { button, fill, find, h, options, setText } from '../dom.js';
import { profileCsv } from '../exports/profile-csv.js';
import { save } from '../exports/save.js';
import { PIN_COLOURS } from '../map/theme.js';
import { compare, isEdited, pinLabel, type Comparison } from '../plots/profile-curves.js';
import { profileFigure, profileRemarks } from '../plots/profile-figure.js';
import { changeDetector, memo } from '../state/memo.js';
import type { Component, Controls, Scene } from '../state/scene.js';
import { MAX_PINS, toggled, type Pin, type View } from '../state/view.js';
import { bandNote } from '../text/provenance.js';
import { quantityText } from '../text/quantities.js';
import { stamp } from '../text/times.js';
import { paperTimes } from '../time/local-time.js';
import { createFigureBox } from './figure-box.js';
import { createInputsTable } from './inputs-table.js';
import { createPlaceFields } from './place-fields.js';

function derivedText({ solved: { inputs, solution } }: Comparison): string {
  return [
    `Topside TEC ${inputs.topsideTec.toFixed(2)} TECU`,
    `NmF2 ${quantityText(inputs.nmF2, 'm^-3', 3)}`,
    ...(solution ? [`O⁺ scale height ${solution.scaleHeight.toFixed(1)} km`] : []),
  ]
    .map((part) => part.replaceAll(' ', '\u00a0'))
    .join(' · ');
}

function createPins(page: HTMLElement, controls: Controls): Component {
  const changed = changeDetector();
  const [pin, paper, unpin] = ['.pin', '.paper', '.unpin'].map((name) => find<HTMLButtonElement>(name, page));
  unpin.onclick = () => controls.set({ pins: [] });

  return ({ view: { pins, place }, time }) => {
    const fresh = (times: number[]): Pin[] =>
      times
        .map((moment) => ({ ...place!, time: moment }))
        .filter(
          (one) => !pins.some((old) => old.time === one.time && old.lat === one.lat && old.lon === one.lon),
        );
    for (const [adder, added] of [
      [pin, place ? fresh([time]) : []],
      [paper, place ? fresh(paperTimes(time, place.lon)) : []],
    ] as const) {
      const possible = added.length > 0 && pins.length + added.length <= MAX_PINS;
      // Not `disabled`, which would drop the keyboard's focus at the moment of the click.
      adder.ariaDisabled = String(!possible);
      adder.onclick = () => possible && controls.set({ pins: [...pins, ...added] });
    }
    unpin.hidden = pins.length === 0;
    if (!changed(pins, place, startOfDay(time))) return;
    const chips = pins.map((each, index) => {
      const label = pinLabel(each, { ...(place ?? each), time });
      const remove = (): void => controls.set({ pins: pins.toSpliced(index, 1) });
      const chip = button(label, remove, { className: 'chip removable keyed', ariaLabel: `Unpin ${label}` });
      chip.style.setProperty('--key', PIN_COLOURS[index]);
      return h('li', {}, chip);
    });
    fill(find('.pins', page), ...chips);
  };
}

function createShapes(page: HTMLElement, controls: Controls): Component {
  const shape = find<HTMLSelectElement>('.shape', page);
  fill(shape, ...options(PROFILE_NAMES.map((name) => [name, PROFILE_LABELS[name]])));
  shape.onchange = () => controls.set({ profile: shape.value as ProfileName });
  const boxes = PROFILE_NAMES.map((name) => {
    const box = h('input', { type: 'checkbox' });
    return { name, box, label: h('label', { className: 'check' }, box, PROFILE_LABELS[name]) };
  });
  fill(
    find('.overlays', page),
    h('span', { className: 'muted' }, 'Overlay'),
    ...boxes.map(({ label }) => label),
  );
  setText(find('.comparison', page), PROFILE_COMPARISON);
  const paper = find('.beside', page);

  return ({ view: { profile, overlay } }) => {
    paper.hidden = profile === 'epstein';
    paper.ariaPressed = String(overlay.includes('epstein'));
    paper.onclick = () => controls.set({ overlay: toggled(overlay, 'epstein') });
    shape.value = profile;
    for (const { name, box, label } of boxes) {
      label.hidden = name === profile;
      box.checked = overlay.includes(name);
      box.onchange = () => controls.set({ overlay: toggled(overlay, name) });
    }
  };
}

/** The profile's plot with its downloads. The stations page shows it too. */
export function createProfilePlot(
  element: HTMLElement,
  controls: Controls,
): (scene: Scene, pins: Scene['pins']) => Comparison | null {
  const csv = h(
    'button',
    { type: 'button', className: 'link', ariaLabel: 'Download as CSV', title: 'Download as CSV' },
    'CSV',
  );
  const showFigure = createFigureBox(element, controls, csv);
  const figureOf = memo(profileFigure);
  const comparisonOf = memo(
    (reply: ProfileReply, overlays: ProfileReply[], pins: Scene['pins'], view: View) => {
      const comparison = compare(reply, overlays, pins, view.edits);
      csv.onclick = () => {
        const file = new Blob(['\ufeff', profileCsv(comparison, view)], { type: 'text/csv' });
        save(file, `profile-${stamp(reply.time!)}`, 'csv', reply.sources.simulated);
      };
      return comparison;
    },
  );

  return (scene, pins) => {
    const { profile, picture, view } = scene;
    const comparison = profile && comparisonOf(profile, scene.overlays, pins, view);
    const mapAltitude = picture && LAYERS[picture.layer].byAltitude ? picture.altitude : null;
    showFigure(comparison && figureOf(comparison, view, mapAltitude), scene);
    return comparison;
  };
}

export function createProfilePage(page: HTMLElement, controls: Controls): Component {
  const showPlace = createPlaceFields(find('.place', page), 'Place', (place) => controls.set({ place }));
  const showPlot = createProfilePlot(find('figure', page), controls);
  const showInputs = createInputsTable(find('tbody', page), controls);
  const parts = [createPins(page, controls), createShapes(page, controls)];
  const changed = changeDetector();
  find('.reset', page).onclick = () => controls.set({ edits: {} });

  return (scene) => {
    showPlace(scene.view.place);
    find('.empty', page).hidden = scene.view.place !== null;
    find('.filled', page).hidden = !scene.profile;
    const comparison = showPlot(scene, scene.pins);
    for (const part of parts) part(scene);
    if (!comparison || !changed(comparison)) return;
    const edited = isEdited(comparison.edits);
    showInputs(comparison);
    find('.reset', page).hidden = !edited;
    fill(find('.remarks', page), ...profileRemarks(comparison).map((text) => h('li', {}, text)));
    setText(find('.derived', page), derivedText(comparison));
    setText(
      find('.band-note', page),
      edited ? 'An edited profile has no uncertainty band.' : bandNote(comparison.solved.profile),
    );
  };
}
