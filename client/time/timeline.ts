import { range } from 'd3';
import { SOURCE_KINDS, type TimesReply } from '../../shared/api.js';
import { DAY, formatDate, HOUR, MINUTE, startOfDay } from '../../shared/time.js';
import { fill, find, h, options, refuse, setText, showValue } from '../dom.js';
import { changeDetector } from '../state/memo.js';
import type { Component, Controls, Scene } from '../state/scene.js';
import { SPEEDS } from '../state/view.js';
import { clockText } from '../text/times.js';
import { periodsOn, SOURCE_LABELS, stepTime } from './coverage.js';
import { SAST_OFFSET } from './local-time.js';

function placed(element: HTMLElement, from: number, length?: number): HTMLElement {
  element.style.left = `${(100 * from) / DAY}%`;
  if (length !== undefined) element.style.width = `${(100 * length) / DAY}%`;
  return element;
}

function lane(label: string, className: string, items: HTMLElement[]): HTMLElement[] {
  return [h('span', { className: 'name' }, label), h('div', { className }, ...items)];
}

function lanes(times: TimesReply, day: number): HTMLElement[] {
  const periods = periodsOn(times, day);
  const hours = (offset: number): HTMLElement[] =>
    range(0, DAY + 1, 3 * HOUR).map((time) =>
      placed(h('span', {}, clockText(time + offset).slice(0, 2)), time),
    );
  return [
    ...SOURCE_KINDS.flatMap((kind) =>
      lane(
        SOURCE_LABELS[kind],
        `lane ${kind}`,
        periods
          .filter((period) => period.kind === kind)
          .map(({ from, to }) => placed(h('i'), from - day, to - from)),
      ),
    ),
    ...lane('UT', 'hours', hours(0)),
    ...lane('SAST', 'hours', hours(SAST_OFFSET)),
  ];
}

/** Reads `10`, `10:30`, `1030` or `10:30:15` as ms since midnight. */
export function readClock(text: string): number | null {
  const match = /^(\d\d?)(?:[:h]?([0-5]\d)(?::([0-5]\d))?)?$/.exec(text.trim());
  const [hours, minutes, seconds] = [1, 2, 3].map((part) => Number(match?.[part] ?? 0));
  return match && hours < 24 ? hours * HOUR + minutes * MINUTE + seconds * 1000 : null;
}

/** Step and play, the clock, and the day's timeline with what each source covers. */
export function createTimeline(element: HTMLElement, controls: Controls): Component {
  let scene: Scene;
  const lanesChanged = changeDetector();
  const slider = find<HTMLInputElement>('#timeline input', element);
  const clock = find<HTMLInputElement>('.clock input', element);
  const play = find('.play', element);
  const speed = find<HTMLSelectElement>('.speed', element);
  fill(speed, ...options(SPEEDS.map((rate) => [rate, `${rate}/s`])));
  speed.onchange = () => controls.set({ speed: Number(speed.value) });

  function pauseAt(time: number): void {
    controls.act({ playing: null });
    controls.set({ time }, { gesture: 'time' });
  }

  find('.back', element).onclick = () => pauseAt(stepTime(scene.time, scene.view.every, -1));
  find('.on', element).onclick = () => pauseAt(stepTime(scene.time, scene.view.every, 1));
  slider.oninput = () => pauseAt(startOfDay(scene.time) + slider.valueAsNumber * MINUTE);
  clock.onchange = () => {
    const sinceMidnight = readClock(clock.value);
    if (sinceMidnight === null) refuse(clock, 'Type a time such as 10:30');
    else pauseAt(startOfDay(scene.time) + sinceMidnight);
  };
  play.onclick = () => {
    const { activity, view, time } = scene;
    // A range fitted to each frame would hide the very change that playback is to show.
    if (activity.playing === null && view.range === 'map') controls.set({ range: 'day' });
    controls.act({ playing: activity.playing === null ? startOfDay(time) : null });
  };

  return (next) => {
    const { time, times, activity } = (scene = next);
    const day = startOfDay(time);
    const sast = time + SAST_OFFSET;
    setText(find('.date span', element), formatDate(time));
    showValue(clock, clockText(time));
    setText(
      find('.sast', element),
      `${clockText(sast).slice(0, 5)} SAST${startOfDay(sast) > day ? ' +1 d' : ''}`,
    );
    speed.value = String(next.view.speed);
    slider.valueAsNumber = (time - day) / MINUTE;
    slider.ariaValueText = `${clockText(time)} UT`;
    play.ariaLabel = activity.playing === null ? 'Play' : 'Pause';
    find('use', play).setAttribute('href', `#i-${play.ariaLabel.toLowerCase()}`);
    if (lanesChanged(times, day)) fill(find('.lanes', element), ...lanes(times, day));
  };
}
