import type { SolvedProfile } from '../../shared/api.js';
import { STATUS_TEXT } from '../../shared/reconstruction/status.js';
import type { ModelValues } from './comparison.js';

export function solvedValues({ profile, ne, neSigma }: SolvedProfile): ModelValues {
  return { model: profile, label: profile, ne, neSigma };
}

export function unsolvedWarnings(solved: SolvedProfile[]): string[] {
  return solved.filter(({ status }) => status !== 'ok').map(({ status }) => `${STATUS_TEXT[status]}.`);
}
