import { expect, it } from 'vitest';
import {
  lastMeasured,
  newestTime,
  nextFrame,
  periodsOn,
  stepTime,
  timeToShow,
} from '../../../client/time/coverage.js';
import { paperTimes } from '../../../client/time/local-time.js';
import { readClock } from '../../../client/time/timeline.js';
import type { TimesReply } from '../../../shared/api.js';

const at = (dayAndTime: string) => Date.parse(`2019-04-${dayAndTime}Z`);
const span = (from: string, to: string) => ({ from: `2019-04-${from}Z`, to: `2019-04-${to}Z` });
const times: TimesReply = {
  simulated: false,
  simulatedDay: null,
  forecast: [],
  revision: '1',
  periods: {
    gnss: [span('01T02:00', '01T03:00'), span('01T20:00', '01T22:00')],
    ionosonde: [],
    ionex: [span('04T00:00', '06T00:00')],
  },
  latest: '2019-04-06T00:00Z',
};

it("does not count a TEC map's closing midnight as data of the next day", () => {
  expect(periodsOn(times, at('05T00:00'))).toEqual([
    { kind: 'ionex', from: at('05T00:00'), to: at('06T00:00') },
  ]);
  expect(periodsOn(times, at('06T00:00'))).toEqual([]);
  expect(newestTime(times)).toBe(at('05T23:45'));
});

it('shows a stored file at a time that has data, never in a gap', () => {
  expect(timeToShow(times, at('04T00:00'), at('06T00:00'))).toBe(at('05T12:00'));
  expect(timeToShow(times, at('01T02:00'), at('01T22:00'))).toBe(at('01T20:00'));
  expect(timeToShow(times, at('10T00:00'), at('11T00:00'))).toBeNull();
});

it('takes the age of TEC maps from the last that is no prediction', () => {
  expect(lastMeasured({ ...times, forecast: [span('05T00:00', '06T12:00')] }, 'ionex')).toBe(at('05T00:00'));
  expect(lastMeasured({ ...times, forecast: [span('06T00:00', '06T12:00')] }, 'ionex')).toBe(at('06T00:00'));
  expect(lastMeasured({ ...times, forecast: [span('04T00:00', '06T12:00')] }, 'ionex')).toBeNull();
});

it('steps to whole multiples of the step', () => {
  expect([stepTime(at('05T10:07'), 15, 1), stepTime(at('05T10:07'), 15, -1)]).toEqual([
    at('05T10:15'),
    at('05T10:00'),
  ]);
  expect(stepTime(at('05T00:00'), 60, -1)).toBe(at('04T23:00'));
});

it('plays on into a day with data, and starts again after the last', () => {
  expect(nextFrame(times, at('04T23:45'), 15, at('04T00:00'))).toBe(at('05T00:00'));
  expect(nextFrame(times, at('05T23:45'), 15, at('04T00:00'))).toBe(at('04T00:00'));
});

it("keeps the paper's four local times inside the UT day", () => {
  expect(paperTimes(at('05T10:00'), 30)).toEqual(['22', '04', '10', '16'].map((hour) => at(`05T${hour}:00`)));
});

it('reads a time as people type it, and refuses one that is none', () => {
  expect(['9', '930', '09:30', '9h30', '09:30:15'].map(readClock)).toEqual([
    32_400_000, 34_200_000, 34_200_000, 34_200_000, 34_215_000,
  ]);
  expect(['', '24:00', '10:75', '9.5', '9.50', '3pm'].map(readClock)).toEqual(Array(6).fill(null));
});
