import { mean } from 'd3';
import { beforeAll, expect, it, vi } from 'vitest';
import { ESTIMATOR_WEIGHTS } from '../../shared/fields/best/fitted.js';
import { CLIMATOLOGY_SPREAD } from '../../shared/fields/errors-assumed.js';
import { median } from '../../shared/median.js';
import { SHAPE_WEIGHTS } from '../../shared/reconstruction/best/fitted.js';
import { readDensities } from '../../server/read/densities/read-densities.js';
import { inputsFromFields } from '../../shared/raster/profile-inputs.js';
import { PROFILE_COMPARISON } from '../../shared/reconstruction/profiles/index.js';
import { reconstruct } from '../../shared/reconstruction/reconstruct.js';
import { withFiles } from './best/with-files.js';
import { varying } from '../../shared/reconstruction/profiles/varying.js';
import { describeRealData, realData } from '../support/real-data.js';
import { backgroundSpread } from './background-spread.js';
import { descend } from './best/descend.js';
import { fitBest } from './best/fit.js';
import { outcomesOf, runTrial, scoreOf, trialsOf } from './best/folds.js';
import { type Place, readPlaces, SHAPES, SOUNDINGS, WITH_MAP } from './best/places.js';
import { errorsOf } from './cases.js';

// A fit takes ten seconds or more, and a trial is several.
vi.setConfig({ testTimeout: 900_000 });

it('descends to the curve that made the data, past a wild point', () => {
  const points = [0, 1, 2, 3, 4, 5].map((x) => ({ x, y: x === 3 ? 100 : 2 * Math.exp(0.3 * x) }));
  const found = descend({
    beliefs: [
      [1, 1],
      [0.2, 0.1],
    ],
    residuals: ([scale, rate]) => Float64Array.from(points, ({ x, y }) => scale * Math.exp(rate * x) - y),
    weight: (residual) => 1 / (1 + residual ** 2),
    stiffness: 1e-6,
  });
  expect(found).toEqual([expect.closeTo(2, 1), expect.closeTo(0.3, 2)]);
});

describeRealData('best against measurements', () => {
  let places: Place[];
  beforeAll(async () => void (places = await readPlaces(realData())));

  const leftOut = (campaign: string) =>
    scoreOf(
      runTrial(
        places,
        trialsOf(places).find((trial) => trial.campaign === campaign)!,
        fitBest,
      ),
    );

  it("errs by under 23% on the Space Station's orbits left out, given JPL's map, with a fair sigma", () => {
    const { rows, error, iri, withinSigma } = leftOut(WITH_MAP);
    expect([rows, iri]).toEqual([624, expect.closeTo(0.34, 2)]);
    expect(error).toBeLessThan(0.23);
    expect(withinSigma).toBeGreaterThan(0.6);
    expect(withinSigma).toBeLessThan(0.76);
  });

  it("has the page state the errors of the paper's method there", async () => {
    const densities = await readDensities([realData('measured/iss-2017-01-01.csv')]);
    await withFiles([realData('measured/maps/jplg0010.17i.gz')], (mapper) => {
      for (const profile of ['epstein', 'varying'] as const) {
        const errors = densities.flatMap(({ altitude, ne, ...place }) => {
          const { inputs } = inputsFromFields(mapper.point({ ...place, profile }).fields);
          const [model] = reconstruct(inputs, { profile, altitudes: [altitude] }).ne;
          return model === null ? [] : [Math.abs(model / ne - 1)];
        });
        expect(PROFILE_COMPARISON.toLowerCase()).toContain(`${profile} ${Math.round(100 * median(errors))}%`);
      }
    });
  });

  it('beats IRI on campaigns left out, given solar indices alone', () => {
    const ratios = trialsOf(places)
      .slice(0, 8)
      .map(({ campaign }) => leftOut(campaign))
      .map(({ error, iri }) => error / iri);
    expect(mean(ratios)).toBeLessThan(0.85);
    expect(Math.max(...ratios)).toBeLessThan(1.15);
  });

  it('is no worse than varying on days left out, given peak, content and UTH', () => {
    const errors = places.flatMap(({ given }) => (given ? errorsOf(varying, given) : []));
    expect(leftOut(SHAPES).error).toBeLessThanOrEqual(median(errors.map(Math.abs)));
  });

  it('ships the weights that the fit gives today', () => {
    const [shipped, fresh] = [{ ...ESTIMATOR_WEIGHTS, ...SHAPE_WEIGHTS }, fitBest(places)];
    for (const [name, values] of Object.entries(shipped))
      expect([fresh[name as keyof typeof fresh]].flat(), name).toEqual(
        [values].flat().map((value) => expect.closeTo(value, 1)),
      );
    const soundings = places.filter(({ campaign }) => campaign === SOUNDINGS);
    expect(scoreOf(outcomesOf(soundings, shipped)).error).toBeLessThan(0.09);
  });

  it('assumes of the background the spread that the measurements show', async () => {
    for (const [name, spread] of Object.entries(await backgroundSpread(realData(), places)))
      expect(
        Math.abs(CLIMATOLOGY_SPREAD[name as keyof typeof CLIMATOLOGY_SPREAD] / spread - 1),
        name,
      ).toBeLessThan(0.05);
  });
});
