import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import { DAY } from '../../shared/time.js';

/** The first and last UT day of each run of measurements that a profile's parameters were fitted to. */
const FITTED_DAYS: Partial<Record<ProfileName, [string, string][]>> = {
  varying: [['2015-01-01', '2015-01-03']],
  best: [
    ['1997-01-06', '1997-01-08'],
    ['1998-01-20', '1998-01-21'],
    ['1998-04-27', '1998-04-30'],
    ['2001-10-16', '2001-10-16'],
    ['2015-01-01', '2015-01-03'],
    ['2017-01-01', '2017-01-10'],
    ['2017-03-18', '2017-03-18'],
    ['2019-04-04', '2019-04-05'],
    ['2020-09-04', '2020-09-13'],
  ],
};

export function fittedWarnings(time: number = NaN): string[] {
  return Object.entries(FITTED_DAYS)
    .filter(([, runs]) => runs.some(([from, to]) => time >= Date.parse(from) && time < Date.parse(to) + DAY))
    .map(
      ([name]) => `"${name}" was fitted to measurements of these days, so its score may not be independent.`,
    );
}
