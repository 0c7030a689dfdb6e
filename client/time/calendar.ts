import { range, utcFormat } from 'd3';
import { DAY, formatDate, startOfDay } from '../../shared/time.js';
import { button, fill, find, h, options } from '../dom.js';
import type { Component, Controls, Scene } from '../state/scene.js';
import { nearestData, newestTime, periodsOn, SOURCE_LABELS } from './coverage.js';

const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };
const WEEKDAYS = ['Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa', 'Su'];

/** A month at a time, with the days that have data shaded. */
export function createCalendar(element: HTMLElement, controls: Controls): Component {
  let scene: Scene;
  /** The day that holds the tab stop. Its month is the one shown. */
  let cursor = 0;
  const month = find<HTMLSelectElement>('select', element);
  const year = find<HTMLInputElement>('input', element);
  const days = find('.days', element);
  fill(
    month,
    ...options(range(12).map((index) => [index, utcFormat('%B')(new Date(Date.UTC(2000, index)))])),
  );

  function go(time: number | null): void {
    element.hidePopover();
    controls.act({ playing: null });
    controls.set({ time });
  }

  /** Keeps the time of day, unless the day's data lie at another. */
  function goToDay(day: number): void {
    const time = day + scene.time - startOfDay(scene.time);
    go(nearestData(scene.times, time, day, day + DAY - 1) ?? time);
  }

  function dayButton(day: number): HTMLButtonElement {
    const sources = [...new Set(periodsOn(scene.times, day).map(({ kind }) => SOURCE_LABELS[kind]))];
    const date = utcFormat('%-d %B %Y')(new Date(day));
    const simulated = formatDate(day) === scene.times.simulatedDay;
    const label = `${date}: ${simulated ? 'simulated ' : ''}${sources.join(', ') || 'no data'}`;
    return button(String(new Date(day).getUTCDate()), () => goToDay(day), {
      className: sources.length > 0 ? 'has-data' : '',
      ariaLabel: label,
      title: label,
      ariaCurrent: day === startOfDay(scene.time) ? 'date' : null,
      tabIndex: day === cursor ? 0 : -1,
      autofocus: day === cursor,
    });
  }

  function show(day: number): void {
    const date = new Date((cursor = day));
    const [y, m] = [date.getUTCFullYear(), date.getUTCMonth()];
    [year.value, month.value] = [String(y), String(m)];
    const cells = range(Date.UTC(y, m), Date.UTC(y, m + 1), DAY).map(dayButton);
    cells[0].style.gridColumnStart = String(new Date(Date.UTC(y, m)).getUTCDay() || 7);
    fill(days, ...WEEKDAYS.map((name) => h('span', { ariaHidden: 'true' }, name)), ...cells);
    const today = startOfDay(scene.time);
    for (const [name, time] of [
      ['.before', nearestData(scene.times, today, -Infinity, today - 1)],
      ['.after', nearestData(scene.times, today, today + DAY, Infinity)],
    ] as const) {
      Object.assign(find(name, element), {
        disabled: time === null,
        onclick: () => goToDay(startOfDay(time!)),
      });
    }
    find<HTMLButtonElement>('.newest', element).disabled = scene.times.latest === null;
  }

  const turn = (months: number) => (): void => {
    if (year.reportValidity()) show(Date.UTC(year.valueAsNumber, Number(month.value) + months));
  };
  month.onchange = year.onchange = turn(0);
  find('.earlier', element).onclick = turn(-1);
  find('.later', element).onclick = turn(1);
  find('.newest', element).onclick = () => go(scene.config.live ? null : newestTime(scene.times));
  element.addEventListener('beforetoggle', (event) => {
    if (!scene) event.preventDefault();
    else if (event.newState === 'open') show(startOfDay(scene.time));
  });
  days.onkeydown = (event) => {
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    show(cursor + ARROWS[event.key] * DAY);
    find('[tabindex="0"]', days).focus();
  };

  return (next) => {
    scene = next;
  };
}
