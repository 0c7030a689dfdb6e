import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readWeights, weightsPath } from '../../../server/maps/climatology.js';
import { scratch } from '../../support/scratch.js';

const shipped = readFileSync(weightsPath(), 'utf8');

describe('readWeights', () => {
  it.each([
    ['cut off', shipped.slice(0, 5000), /not whole JSON/],
    ['of another version', shipped.replace('"version":2', '"version":3'), /not written by this version/],
    [
      'short of a weight',
      shipped.replace(/"weights":\[[^,]+,/, '"weights":['),
      /peak network is missing or damaged/,
    ],
    ['other JSON', 'null', /not written by this version/],
  ])('refuses a file that is %s', (_, text, cause) => {
    const path = join(scratch(), 'weights.json');
    writeFileSync(path, text);
    expect(() => readWeights(path)).toThrow(cause);
  });
});
