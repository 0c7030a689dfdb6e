import { expect, it } from 'vitest';
import { Mapper } from '../../../server/maps/mapper.js';
import { simulatedDay } from '../../../server/maps/simulated-day.js';
import type { Observation } from '../../../server/read/format.js';
import { EMPTY_ARCHIVE } from '../../../server/maps/empty-archive.js';
import { validateStations } from '../../../server/validate/validate-stations.js';
import { NotFoundError } from '../../../shared/errors.js';
import { HOUR, MINUTE } from '../../../shared/time.js';
import { memoryArchive } from '../../support/memory-archive.js';

const TIME = Date.UTC(2019, 3, 5, 10);

function archiveOf(records: Observation[]) {
  const period = { from: records[0].time, to: records.at(-1)!.time };
  return { ...memoryArchive(records), coverage: () => ({ gnss: [], ionosonde: [period], ionex: [] }) };
}

it("scores a lone station's values against the map of an empty store", () => {
  const { inputs } = new Mapper(EMPTY_ARCHIVE).profile({ time: TIME, lat: -33.3, lon: 26.5 });
  const record = {
    station: 'GR13L',
    time: TIME + 7 * MINUTE,
    foF2: inputs.foF2 + 0.1,
    hmF2: inputs.hmF2 + 200,
  };
  const { times, quantities } = validateStations(archiveOf([record]), { every: HOUR });
  expect(times).toBe(1);
  expect(quantities).toMatchObject([
    { quantity: 'foF2', overall: { count: 1, residual: { bias: -0.1, rms: 0.1, withinTwoSigma: 100 } } },
    { quantity: 'hmF2', overall: { background: { bias: -200, rms: 200, withinTwoSigma: 0 } } },
  ]);
});

it("lets none of a station's values, at any time of the day, into its own prediction", () => {
  const biases = (factor: number) => {
    const records = [-4, -3, -2, -1, 0, 1, 2, 3, 4].flatMap((hour) =>
      ['GR13L', 'HE13N', 'LV12P'].map((station, i) => {
        const own = i === 0 ? factor : 1;
        return { station, time: TIME + hour * HOUR, tec: own * (20 + i), foF2: own * 7, hmF2: own * 270 };
      }),
    );
    const { quantities } = validateStations(archiveOf(records), { every: HOUR, from: TIME, to: TIME });
    return quantities.map(({ byStation }) => byStation.map(({ residual }) => residual.bias));
  };
  const [before, after] = [biases(1), biases(1.1)];
  [2, 0.7, 27].forEach((rise, quantity) => {
    expect(before[quantity][0] - after[quantity][0]).toBeCloseTo(rise, 2);
    expect(after[quantity][1]).not.toBe(before[quantity][1]);
  });
});

it('tells the two methods apart on a dense network, where both beat the background', () => {
  const time = Date.UTC(2005, 3, 4, 10);
  const [tec] = validateStations(simulatedDay(), { every: HOUR, from: time, to: time }).quantities;
  const { residual, variogram, background } = tec.overall;
  expect(tec.withoutVariogram).toBe(0);
  expect(residual.rms).not.toBe(variogram.rms);
  expect(Math.max(residual.rms, variogram.rms)).toBeLessThan(background.rms / 2);
});

it('refuses a span with no measurement', () => {
  const archive = archiveOf([{ station: 'GR13L', time: TIME, foF2: 7 }]);
  expect(() => validateStations(archive, { every: HOUR, from: TIME + HOUR })).toThrow(NotFoundError);
});
