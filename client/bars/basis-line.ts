import { SOURCE_KINDS, type TimesReply } from '../../shared/api.js';
import { PROFILE_LABELS } from '../../shared/reconstruction/profiles/index.js';
import { button, fill, find, h, setText } from '../dom.js';
import { changeDetector } from '../state/memo.js';
import type { Component, Controls } from '../state/scene.js';
import { DEFAULT_VIEW, type View } from '../state/view.js';
import { cautions } from '../text/provenance.js';
import { countText } from '../text/quantities.js';
import { ageText } from '../text/times.js';
import { SOURCE_LABELS } from '../time/coverage.js';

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

function agesText({ periods }: TimesReply): string {
  return SOURCE_KINDS.map((kind) => {
    const last = periods[kind].at(-1);
    return `${SOURCE_LABELS[kind]}: ${last ? ageText(Date.now() - Date.parse(last.to)) : 'none'}`;
  }).join(' · ');
}

/** What the map rests on. It is always in view. */
export function createBasisLine(element: HTMLElement, controls: Controls): Component {
  const changed = { choices: changeDetector(), warnings: changeDetector(), live: changeDetector() };
  const [summary, warnings, ages] = ['.summary', '.warnings', '.ages'].map((part) => find(part, element));

  return ({ fields, view, config, times, failure }) => {
    find('.simulated', element).hidden = !fields?.sources.simulated;
    setText(summary, fields?.basis.summary ?? (failure ? 'No map' : 'Loading…'));
    const choices = departures(view);
    if (changed.choices(JSON.stringify(choices))) {
      const chips = choices.map(([label, undo]) =>
        button(label, () => controls.set(undo), { className: 'chip removable', ariaLabel: `${label}: undo` }),
      );
      fill(find('.choices', element), ...chips);
    }
    const texts = fields ? cautions(fields) : [];
    if (changed.warnings(texts.join())) {
      warnings.hidden = texts.length === 0;
      setText(find('summary', warnings), countText(texts.length, 'warning'));
      fill(find('ul', warnings), ...texts.map((text) => h('li', {}, text)));
    }
    const age = config.live && agesText(times);
    if (changed.live(age, view.time === null)) {
      const state =
        view.time === null
          ? h('strong', { className: 'badge live' }, 'Live')
          : button('Follow live', () => controls.set({ time: null }), { className: 'chip' });
      fill(ages, age && state, age);
    }
  };
}
