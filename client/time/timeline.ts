import { formatDate, HOUR, MINUTE, startOfDay } from '../../shared/time.js';
import { fill, find, options, refuse, setText, showValue } from '../dom.js';
import { changeDetector } from '../state/memo.js';
import type { Component, Controls, Scene } from '../state/scene.js';
import { SPEEDS } from '../state/view.js';
import { clockText } from '../text/times.js';
import { stepTime } from './coverage.js';
import { lanes } from './lanes.js';
import { localClock } from './local-time.js';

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
    const { time, times, activity, camera, kp } = (scene = next);
    const day = startOfDay(time);
    const local = localClock(camera);
    const dayShift = ['−1 d', '', '+1 d'][Math.sign(startOfDay(time + local.offset) - day) + 1];
    setText(find('.date span', element), formatDate(time));
    showValue(clock, clockText(time));
    setText(
      find('.local', element),
      local.offset === 0
        ? ''
        : `${clockText(time + local.offset).slice(0, 5)} ${local.name} ${dayShift}`.trim(),
    );
    speed.value = String(next.view.speed);
    slider.valueAsNumber = (time - day) / MINUTE;
    slider.ariaValueText = `${clockText(time)} UT`;
    play.ariaLabel = activity.playing === null ? 'Play' : 'Pause';
    find('use', play).setAttribute('href', `#i-${play.ariaLabel.toLowerCase()}`);
    if (lanesChanged(times, day, local.name, kp))
      fill(find('.lanes', element), ...lanes(times, day, local, kp));
  };
}
