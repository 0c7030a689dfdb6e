import { chapman } from './chapman.js';
import { epstein } from './epstein.js';
import { exponential } from './exponential.js';
import type { ProfileName, ProfileShape, ShapeName } from './shape.js';
import { varying } from './varying.js';

export const PROFILES: Record<ShapeName, ProfileShape> = { epstein, chapman, exponential, varying };

export const DEFAULT_PROFILE: ProfileName = 'epstein';

export const PROFILE_LABELS: Record<ProfileName, string> = {
  epstein: 'Epstein (the paper’s)',
  chapman: 'Chapman',
  exponential: 'Exponential',
  varying: 'Varying scale height',
  best: 'Best estimate',
};

/** docs/accuracy.md has the method. */
export const PROFILE_COMPARISON =
  'Median error against the Space Station’s probe, given a TEC map: best 22%, varying 28%, Epstein 44%. IRI-2020 alone errs by 34%.';
