import { FormatError } from '../../../shared/errors.js';
import { campaignOf, type MeasuredProfile, type Sample } from './measured.js';
import { readProfiles } from './read-profiles.js';

/** One density with its time and place, whatever measured it. */
export interface MeasuredDensity extends Sample, Pick<MeasuredProfile, 'nmF2' | 'hmF2' | 'inSitu'> {
  campaign: string;
  /** Its pass or profile. Neighbours in one are alike, so they are left out of a fit together. */
  series: string;
  time: number;
  lat: number;
  lon: number;
}

/** Every positive density that has a time and a place, for a fit. A file that cannot be read is an error. */
export async function readDensities(paths: string[]): Promise<MeasuredDensity[]> {
  const densities: MeasuredDensity[] = [];
  const profiles = readProfiles(paths, {
    onNote: () => {},
    onFailure(file, cause) {
      throw new FormatError(`${file}: ${cause}`);
    },
  });
  for await (const profile of profiles) {
    const { time, lat, lon, nmF2, hmF2, inSitu, series = profile.name, trustedUpTo = Infinity } = profile;
    if (time === undefined || lat === undefined || lon === undefined) continue;
    const shared = { campaign: campaignOf(profile), series, time, lat, lon, nmF2, hmF2, inSitu };
    for (const sample of profile.samples)
      if (sample.ne > 0 && sample.altitude <= trustedUpTo) densities.push({ ...shared, ...sample });
  }
  return densities;
}
