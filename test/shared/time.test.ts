import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dayOfYear, formatTime, parseDuration, parseTime } from '../../shared/time.js';

it.each([
  '2019-04-05T10:00:00Z',
  '2019-04-05 10:00',
  '2019-04-05T12:00+02:00',
  '2019-04-05T06:30:00.000-0330',
])('reads %s as 10:00 UTC', (text) => expect(parseTime(text)).toBe(Date.UTC(2019, 3, 5, 10)));

it.each([
  '',
  '2019-02-29',
  '2019-13-01',
  '2019-04-05T25:00',
  '2019-04-05T10:60',
  '5 April 2019',
  '1554458400',
])('refuses the time "%s"', (text) => expect(() => parseTime(text, '--from')).toThrow(/^--from: /));

it('reads back any time that it wrote', () => {
  fc.assert(
    fc.property(fc.integer({ min: -2e12, max: 5e12 }), (time) => parseTime(formatTime(time)) === time),
  );
});

it('counts the leap day', () => {
  expect(['2024-01-01T00:00', '2024-12-31T23:59'].map((text) => dayOfYear(parseTime(text)))).toEqual([
    1, 366,
  ]);
});

it('reads a duration only with its unit', () => {
  expect(parseDuration('15m', 'every')).toBe(900_000);
  for (const text of ['15', '0m', '-1h']) expect(() => parseDuration(text, 'every')).toThrow(/^every: /);
});
