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
  'Median error at 400–700 km on 628 COSMIC profiles, given their peak and content: varying 7%, exponential 24%, Chapman 28%, Epstein 38%.';
