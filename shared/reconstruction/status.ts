/** Why a place has a solution, or none. In a raster the index in this list is the cell's code. */
export const STATUSES = [
  'ok',
  'tec-not-above-bottomside',
  'uth-not-above-peak',
  'near-dip-equator',
  'invalid-input',
  'no-solution',
  'below-peak',
  'below-ionosphere',
] as const;

export type Status = (typeof STATUSES)[number];

export const STATUS_TEXT: Record<Status, string> = {
  ok: 'Solved',
  'tec-not-above-bottomside': 'TEC is not above the bottomside content, so nothing is left for the topside',
  'uth-not-above-peak': 'The transition height is not above the F2 peak',
  'near-dip-equator': 'Too near the dip equator: the H+ scale height would not exceed that of O+',
  'invalid-input': 'An input is missing or cannot be physical',
  'no-solution': 'No profile of this shape meets the three conditions',
  'below-peak': 'This altitude is below the F2 peak, where the model does not apply',
  'below-ionosphere': 'This altitude is below 90 km, where the profile starts',
};
