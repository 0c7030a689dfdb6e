import type { Provenance } from '../../shared/api.js';
import { PROFILE_LABELS } from '../../shared/reconstruction/profiles/index.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import type { View } from '../state/view.js';

export const SIMULATED = 'SIMULATED DATA: not measurements';
/** The Kp from which a time counts as a storm. */
export const STORM_KP = 5;

/** What the standard deviation of Ne includes. */
export function sigmaNote(profile: ProfileName): string {
  return profile === 'best'
    ? 'It includes the error of the shape itself, scaled on measurements.'
    : 'It is propagated from the inputs, and leaves out the error of the shape itself.';
}

export function bandNote(profile: ProfileName): string {
  return `The band is Ne ± one standard deviation, the value of the uncertainty layer. ${sigmaNote(profile)}`;
}

/** A reply's warnings, less the one that says it is simulated, which has a label of its own. */
export function cautions({ warnings }: Pick<Provenance, 'warnings'>): string[] {
  return warnings.filter((warning) => !warning.startsWith('Simulated data'));
}

/** What the user chose that changes the numbers. */
export function choicesText({ profile, interpolation, f107, stations, exclude }: View): string {
  return [
    `Shape: ${PROFILE_LABELS[profile]}`,
    `interpolation: ${interpolation}`,
    f107 !== null && `F10.7 set to ${f107}`,
    stations.length > 0 && `only ${stations.join(', ')}`,
    exclude.length > 0 && `excluding ${exclude.join(', ')}`,
  ]
    .filter(Boolean)
    .join('; ');
}

/** The lines that go under anything exported. */
export function provenanceLines(
  { sources, basis, warnings, kp }: Omit<Provenance, 'time'>,
  view: View,
): string[] {
  return [
    ...(sources.simulated ? [SIMULATED] : []),
    kp === null ? basis.summary : `${basis.summary}; Kp ${kp.toFixed(1)}`,
    choicesText(view),
    ...cautions({ warnings }),
  ];
}
