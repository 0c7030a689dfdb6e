import { SOURCE_KINDS, type SourceStatus, type TimesReply } from '../../shared/api.js';
import { button, fill, find, h, setText } from '../dom.js';
import { changeDetector } from '../state/memo.js';
import type { Component, Controls } from '../state/scene.js';
import { countText } from '../text/quantities.js';
import { ageText, momentText } from '../text/times.js';
import { lastMeasured, SOURCE_LABELS } from '../time/coverage.js';

function agesText(times: TimesReply): string {
  return SOURCE_KINDS.map((kind) => {
    const last = lastMeasured(times, kind);
    return `${SOURCE_LABELS[kind]}: ${last === null ? 'none' : ageText(Date.now() - last)}`;
  }).join(' · ');
}

/** A provider's name, the age of its newest datum, and its last failure. */
function providerTexts({ label, ok, age, lastFailure }: SourceStatus): string[] {
  const state = ok === false ? 'Failing' : 'Last failure';
  return [
    label,
    age === null ? (ok === null ? 'being asked' : 'no data yet') : ageText(1000 * age),
    lastFailure ? `${state}, ${momentText(lastFailure.time)}: ${lastFailure.error}` : '',
  ];
}

/** On a live server: whether the page follows new data, their ages, and how each provider fares. */
export function createLiveStatus(element: HTMLElement, controls: Controls): Component {
  const [followChanged, providersChanged] = [changeDetector(), changeDetector()];
  const [details, summary] = [find('details', element), find('summary', element)];

  return ({ view, config, times, providers }) => {
    element.hidden = !config.live;
    if (!config.live) return;
    setText(find('.ages', element), agesText(times));
    if (followChanged(view.time === null)) {
      fill(
        find('.follow', element),
        view.time === null
          ? h('strong', { className: 'badge live' }, 'Live')
          : button('Follow live', () => controls.set({ time: null }), { className: 'chip' }),
      );
    }
    const failing = providers.filter(({ ok }) => ok === false).length;
    details.hidden = providers.length === 0;
    summary.classList.toggle('problem', failing > 0);
    setText(summary, countText(providers.length, 'source') + (failing > 0 ? `, ${failing} failing` : ''));
    const texts = providers.map(providerTexts);
    if (!providersChanged(texts.join())) return;
    const items = texts.map(([label, age, failure], i) =>
      h(
        'li',
        {},
        h('strong', {}, label),
        `: ${age}`,
        failure && h('p', { className: providers[i].ok ? 'muted' : 'problem' }, failure),
      ),
    );
    fill(find('ul', element), ...items);
  };
}
