import type { ProfileReply, SolvedProfile } from '../../shared/api.js';
import { csvLine, type CsvCell } from '../../shared/csv-text.js';
import type { Comparison } from '../plots/profile-curves.js';
import type { View } from '../state/view.js';
import { choicesText } from '../text/provenance.js';

const INPUTS = ['tec', 'bottomsideTec', 'topsideTec', 'foF2', 'nmF2', 'hmF2', 'uth', 'dip'] as const;
const DENSITIES = ['ne', 'neSigma', 'oxygen', 'hydrogen'] as const;
const HEADER = ['time', 'lat', 'lon', 'profile', 'altitude', ...DENSITIES, 'status', ...INPUTS];
const PROVENANCE = ['simulated', 'edited', 'sources', 'options', 'warnings'];

function rounded(value: number | null): number | null {
  return value === null ? null : Number(value.toPrecision(7));
}

/** One row an altitude of the profile, of each overlaid shape and of each pin. Every row says what it rests on. */
export function profileCsv({ reply, solved, edits, overlays, pins }: Comparison, view: View): string {
  const rows = (source: ProfileReply, profile: SolvedProfile, edited: string[]): CsvCell[][] =>
    profile.altitudes.map((altitude, i) => [
      source.time,
      source.lat,
      source.lon,
      profile.profile,
      rounded(altitude),
      ...DENSITIES.map((name) => rounded(profile[name][i])),
      profile.status,
      ...INPUTS.map((name) => rounded(profile.inputs[name])),
      String(source.sources.simulated),
      edited.join(' '),
      source.basis.summary,
      choicesText({ ...view, profile: profile.profile }),
      [...new Set([...source.warnings, ...profile.warnings])].join(' '),
    ]);
  return [
    [...HEADER, ...PROVENANCE],
    ...[{ reply, solved }, ...overlays].flatMap((each) => rows(each.reply, each.solved, Object.keys(edits))),
    ...pins.flatMap((pin) => rows(pin.reply, pin.solved, [])),
  ]
    .map(csvLine)
    .join('');
}
