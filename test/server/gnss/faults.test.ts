// The made-up receiver of these files sees 20 TECU, and has a bias of -6 ns.
import { expect, it } from 'vitest';
import { tec } from '../../../server/library/tec.js';
import { fault } from '../../support/faults.js';

async function run({ observations = 'test0610.24o', orbits = 'orbits.sp3', biases = 'satellites-only.bia' }) {
  const reply = await tec(
    {
      observations: fault(observations),
      orbits: fault(orbits),
      biases: fault(biases),
      every: '30m',
      threads: 1,
    },
    { db: fault('absent.db') },
  );
  expect(reply.failures).toEqual([]);
  expect(reply.values.map((value) => value.tec)).toEqual(
    Array(4 * reply.stations.length).fill(expect.closeTo(20, 1)),
  );
  return { ...reply, warnings: [...reply.warnings, ...reply.stations.flatMap(({ warnings }) => warnings)] };
}

it.each([
  {},
  { biases: 'with-receiver.bia' },
  { observations: 'static-after-kinematic.24o' },
  { orbits: 'good.24n' },
  { orbits: 'no-eof.sp3' },
])('gives 20 TECU and no warning from %o', async (files) => {
  expect((await run(files)).warnings).toEqual([]);
});

it.each([
  [{ biases: 'zero-receiver.bia' }, /only a placeholder/],
  [{ observations: 'cut-last-epoch.24o' }, /last epoch/],
  [{ observations: 'namesake.24o', biases: 'namesake.bia' }, /it has TEST00USA, and this is TEST00ZAF/],
  [{ biases: 'namesake.bia' }, /2.00 ± 0.30 ns, is not used: the observations give -6.00/],
  [{ observations: 'reversed-phase.24o' }, /phase .* runs against its code/],
  [{ observations: 'version-212.24o' }, /C1W-C1C bias is taken as zero/],
  [{ orbits: 'mislabelled.24n' }, /record of G24 .* is left out/],
])('gives 20 TECU from %o, and warns', async (files, warning) => {
  expect((await run(files)).warnings).toContainEqual(expect.stringMatching(warning));
});

it('gives each receiver of a day its own bias', async () => {
  const { values, warnings } = await run({ observations: 'receiver-swap', biases: 'with-receiver.bia' });
  expect(values.map(({ receiverBias }) => Math.round(receiverBias!))).toEqual([-6, -6, -11, -11]);
  expect(warnings).toContainEqual(expect.stringMatching(/MAKER A.* to .*MAKER B/));
});

it("names stations from their files where the marker's name is the factory's", async () => {
  expect((await run({ observations: 'default-marker' })).stations).toMatchObject([
    { station: 'AAAA' },
    { station: 'BBBB' },
  ]);
});

it('uses every satellite where some have C2W and the others L2C', async () => {
  expect((await run({ observations: 'mixed-l2.rnx' })).stations).toMatchObject([
    { satellites: 8, signals: [{ codes: 'C1C-C2W' }, { codes: 'C1C-C2L' }] },
  ]);
});
