import { cross, groups, least, range, sum } from 'd3-array';
import { score } from '../../server/validate/scores.js';
import { type GradientLaw, varyingShape } from '../../shared/reconstruction/profiles/varying.js';
import { formatDate } from '../../shared/time.js';
import { type Case, errorsOf } from './cases.js';

/** Every law on this grid is tried, so that no starting point can carry a scored day into its own fit. */
const LAWS: GradientLaw[] = cross(range(250, 361, 2), range(0, 121, 4), (gradient, exponent) => ({
  gradient: gradient / 1000,
  exponent: exponent / 100,
}));

/** Of the Cauchy loss on ln(model / measured), which a few broken occultations cannot drag. */
const LOSS_SCALE = 0.07;

export interface CrossValidation {
  /** Each day's median absolute error (%), under the law fitted to the other days. */
  folds: ({ day: string; cases: number; error: number } & GradientLaw)[];
  /** The same over all days together. */
  heldOutError: number;
  /** Fitted to every day. */
  law: GradientLaw;
}

export function crossValidate(cases: Case[]): CrossValidation {
  const days = groups(cases, ({ time }) => formatDate(time));
  const errors = (law: GradientLaw, some: Case[]): number[] => {
    const shape = varyingShape(law);
    return some.flatMap((each) => errorsOf(shape, each));
  };
  const tried = LAWS.map((law) => ({
    law,
    losses: days.map(([, own]) =>
      sum(errors(law, own), (error) => Math.log1p((Math.log1p(error) / LOSS_SCALE) ** 2)),
    ),
  }));
  const fit = (without?: number): GradientLaw =>
    least(tried, ({ losses }) => sum(losses.filter((_, day) => day !== without)))!.law;
  const heldOut = days.map(([, own], i) => errors(fit(i), own));
  return {
    folds: days.map(([day, own], i) => ({
      day,
      cases: own.length,
      ...fit(i),
      error: score(heldOut[i]).error,
    })),
    heldOutError: score(heldOut.flat()).error,
    law: fit(),
  };
}
