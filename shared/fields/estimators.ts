import type { ProfileName } from '../reconstruction/profiles/shape.js';
import { bestEstimator } from './best/estimator.js';
import type { Estimator } from './estimator.js';
import { paperEstimator } from './paper-estimator.js';

/** Profiles whose inputs are not the paper's. */
const OWN_ESTIMATORS: Partial<Record<ProfileName, Estimator>> = { best: bestEstimator };

export function estimatorFor(profile: ProfileName | undefined): Estimator {
  return (profile && OWN_ESTIMATORS[profile]) ?? paperEstimator;
}

/** Equal for profiles that share their fields. */
export function estimatorName(profile: ProfileName | undefined): string {
  return profile && profile in OWN_ESTIMATORS ? profile : 'paper';
}
