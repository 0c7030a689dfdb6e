import { expect, it } from 'vitest';
import { viewOfArea } from '../../../client/data/arrival.js';

const HOME = [8, -36, 41, -21] as const;

it('stays where the new data are in view, or cover the view', () => {
  expect([viewOfArea([20, -30, 25, -25], HOME), viewOfArea([-180, -87.5, 180, 87.5], HOME)]).toEqual([
    {},
    {},
  ]);
});

it('frames data elsewhere, over the date line and up to a pole', () => {
  expect(viewOfArea([178, -18, -177, -16], HOME).bbox).toEqual([173, -23, -172, -11]);
  expect(viewOfArea([0, -90, 0, -90], HOME).bbox).toEqual([-5, -90, 5, -85]);
});
