import { address, dateParts, type RemoteFile } from './addresses.js';

export const FIRST_OCCULTATIONS = Date.UTC(2006, 3, 21);
/** Day 274 of 2019. */
const COSMIC_2_FROM = Date.UTC(2019, 9, 1);
const COSMIC_1_UNTIL = Date.UTC(2020, 4, 1);

/** The archives of a day's electron density profiles, the fuller one first. */
export function occultationArchives(day: number): RemoteFile[] {
  const { yyyy, ddd } = dateParts(day);
  const archive = (folder: string, release: string): RemoteFile =>
    address('UCAR', `gnss-ro/${folder}/level2/${yyyy}/${ddd}/ionPrf_${release}_${yyyy}_${ddd}.tar.gz`);
  return [
    ...(day >= COSMIC_2_FROM ? [archive('cosmic2/provisional/spaceWeather', 'prov1')] : []),
    ...(day < COSMIC_1_UNTIL ? [archive('cosmic1/repro2021', 'repro2021')] : []),
  ];
}
