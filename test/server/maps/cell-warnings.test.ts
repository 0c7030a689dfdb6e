import { expect, it } from 'vitest';
import { gridReply } from '../../../server/maps/grid-reply.js';
import { testLattice } from '../../support/plane-lattice.js';
import { testProduct } from '../export/fixture.js';

it.each([
  ['TEC is under the bottomside content', { tec: 1 }, /are masked\. TEC is not above/],
  ['TEC is far too great for the peak', { tec: 150 }, /scale height outside the usual/],
  ['H+ is all but absent', { tec: 14, bottomsideTec: 6, foF2: 8, uth: 1900 }, /upper part is unphysical/],
])("a grid of the paper's method warns and names best where %s; one of best does not", (_, fields, cause) => {
  const lattice = testLattice(() => fields);
  const [paper, best] = (['epstein', 'best'] as const).map((profile) =>
    gridReply(testProduct({ lattice, profile })).warnings.slice(2),
  );
  expect(paper).toEqual([expect.stringMatching(cause)]);
  expect(paper[0]).toContain('"best"');
  expect(best).toEqual([]);
});
