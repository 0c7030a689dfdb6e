import { expect, it } from 'vitest';
import { levelledArcs } from '../../../server/gnss/arcs.js';
import { pointsFrom, type Points } from '../../../server/gnss/points.js';
import { seededRandom } from './support/receiver.js';

type Point = Record<Exclude<keyof Points, 'lostLock'>, number> & { lostLock: boolean };

/** Two hours of one satellite. `roughness` is the ionosphere's own change between samples, TECU. */
function run(change: (point: Point, index: number) => Partial<Point>, roughness = 0.01) {
  const { normal } = seededRandom(3);
  let wander = 0;
  const truth = Array.from(
    { length: 240 },
    (_, index) => 40 + 10 * Math.sin(index / 60) + (wander += roughness * normal()),
  );
  const points = truth.map((tec, index) => {
    const point = {
      time: 30_000 * index,
      sine: 0.84,
      code: tec + normal(),
      phase: tec - 5000,
      wideLane: 0.2 * normal(),
      lostLock: false,
    };
    return { ...point, ...change(point, index) };
  });
  const counts = { slips: 0, slipsRepaired: 0, codeOutliers: 0, inShortArcs: 0 };
  const arcs = levelledArcs(
    pointsFrom((name) => Float64Array.from(points, (point) => Number(point[name]))),
    counts,
  );
  const errors = arcs.flatMap(({ times, slant }) =>
    Array.from(slant, (tec, index) => Math.abs(tec - truth[Math.round(times[index] / 30_000) % 1000])),
  );
  expect(Math.max(...errors)).toBeLessThan(0.3);
  return { arcs: arcs.length, ...counts };
}

it('levels a clean pass as one arc', () => {
  expect(run(() => ({}))).toEqual({ arcs: 1, slips: 0, slipsRepaired: 0, codeOutliers: 0, inShortArcs: 0 });
});

it.each([0.51, -1.81, 2000])('repairs a slip of %f TECU', (jump) => {
  expect(run(({ phase }, index) => ({ phase: phase + (index >= 100 ? jump : 0) }))).toMatchObject({
    arcs: 1,
    slips: 1,
    slipsRepaired: 1,
  });
});

it('bridges one wild phase, and leaves wild codes out of the level', () => {
  const counts = run(({ phase, code }, index) => ({
    phase: phase + (index === 50 ? 30 : 0),
    code: code + (index % 80 === 7 ? 300 : 0),
  }));
  expect(counts).toMatchObject({ arcs: 1, codeOutliers: 3 });
});

it("does not take a disturbed ionosphere's own steps for slips", () => {
  expect(run(() => ({}), 1)).toMatchObject({ arcs: 1, slips: 0 });
});

it('cuts at a slip that only the wide lane or the receiver shows in a disturbed ionosphere', () => {
  const slipped = (index: number) => Number(index >= 120);
  const cut = { arcs: 2, slips: 1, slipsRepaired: 0 };
  expect(
    run(
      ({ phase, wideLane }, index) => ({
        phase: phase + 3 * slipped(index),
        wideLane: wideLane + 4 * slipped(index),
      }),
      1,
    ),
  ).toMatchObject(cut);
  expect(
    run(({ phase }, index) => ({ phase: phase + 3 * slipped(index), lostLock: index === 120 }), 1),
  ).toMatchObject(cut);
});

it('ends an arc at a gap, and drops what is too short to level', () => {
  expect(run(({ time }, index) => ({ time: time + (index >= 230 ? 30_000_000 : 0) }))).toMatchObject({
    arcs: 1,
    inShortArcs: 10,
  });
});
