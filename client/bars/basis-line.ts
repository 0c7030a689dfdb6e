import type { StationKind } from '../../shared/api.js';
import { contains } from '../../shared/raster/grid.js';
import { PROFILE_LABELS } from '../../shared/reconstruction/profiles/index.js';
import { button, fill, find, h, setText } from '../dom.js';
import { cellWarnings } from '../map/certainty.js';
import { changeDetector } from '../state/memo.js';
import type { Component, Controls, Scene } from '../state/scene.js';
import { positionOf } from '../state/selection.js';
import { DEFAULT_VIEW, type View } from '../state/view.js';
import { cautions, STORM_KP } from '../text/provenance.js';
import { countText } from '../text/quantities.js';
import { momentText } from '../text/times.js';
import { isForecast } from '../time/coverage.js';

/** Each choice that changes the numbers, with the change that undoes it. */
function departures({ stations, exclude, profile, interpolation, f107 }: View): [string, Partial<View>][] {
  const named = (codes: string[]): string =>
    codes.length > 2 ? countText(codes.length, 'station') : codes.join(', ');
  const all: [boolean, string, keyof View][] = [
    [stations.length > 0, `Only ${named(stations)}`, 'stations'],
    [exclude.length > 0, `Excluding ${named(exclude)}`, 'exclude'],
    [profile !== DEFAULT_VIEW.profile, `Shape: ${PROFILE_LABELS[profile]}`, 'profile'],
    [interpolation !== DEFAULT_VIEW.interpolation, 'Variogram kriging', 'interpolation'],
    [f107 !== null, `F10.7 = ${f107}`, 'f107'],
  ];
  return all.filter(([differs]) => differs).map(([, label, key]) => [label, { [key]: DEFAULT_VIEW[key] }]);
}

/** Stations weigh on places beyond their own, so those that the line counts may all be out of sight. */
function outOfView({ fields, stations, visible }: Scene): string {
  const inView = (kind: StationKind): boolean | undefined =>
    stations?.features.some(
      (station) =>
        station.properties.kind === kind &&
        ['used', 'idle'].includes(station.properties.state) &&
        contains(visible, positionOf(station)),
    );
  const unseen = [
    fields?.sources.tec === 'stations' && inView('gnss') === false && 'receiver',
    fields?.sources.peak === 'ionosondes' && inView('ionosonde') === false && 'ionosonde',
  ].filter(Boolean);
  return unseen.length > 0 ? `No ${unseen.join(' or ')} is in view.` : '';
}

function drawKp(element: HTMLElement, kp: number | null): void {
  const storm = kp !== null && kp >= STORM_KP;
  element.hidden = kp === null;
  element.className = storm ? 'kp badge storm' : 'kp muted';
  setText(element, `${storm ? 'Storm: ' : ''}Kp ${kp?.toFixed(1)}`);
  element.title = storm
    ? 'The background is for quiet times, so the map is less sure than its sigma says.'
    : '';
}

/** What the map rests on. It is always in view. */
export function createBasisLine(element: HTMLElement, controls: Controls): Component {
  const changed = { choices: changeDetector(), warnings: changeDetector(), layout: changeDetector() };
  const [summary, warnings, forecast] = ['.summary', '.warnings', '.forecast'].map((part) =>
    find(part, element),
  );

  return (scene) => {
    const { fields, picture, view, times, failure } = scene;
    // Its height decides the map's area, and that its text. The two could chase each other, so it shrinks
    // only on a change of view.
    const afresh = changed.layout(innerWidth, scene.activity.playing ?? view);
    element.style.minHeight = afresh ? '' : `${element.offsetHeight}px`;
    const carried = fields?.forecast;
    forecast.hidden = !fields || !isForecast(times, fields);
    setText(
      forecast,
      carried ? `Forecast: map of ${momentText(carried.from).slice(11)} carried on` : 'Forecast',
    );
    drawKp(find('.kp', element), fields?.kp ?? null);
    setText(find('.unseen-stations', element), outOfView(scene));
    find('.simulated', element).hidden = !fields?.sources.simulated;
    setText(summary, fields?.basis.summary ?? (failure ? 'No map' : 'Loading…'));
    const choices = departures(view);
    if (changed.choices(JSON.stringify(choices))) {
      const chips = choices.map(([label, undo]) =>
        button(label, () => controls.set(undo), { className: 'chip removable', ariaLabel: `${label}: undo` }),
      );
      fill(find('.choices', element), ...chips);
    }
    const texts = picture ? [...cautions(picture.fields), ...cellWarnings(picture)] : [];
    if (changed.warnings(texts.join())) {
      warnings.hidden = texts.length === 0;
      setText(find('summary', warnings), countText(texts.length, 'warning'));
      fill(find('ul', warnings), ...texts.map((text) => h('li', {}, text)));
    }
  };
}
