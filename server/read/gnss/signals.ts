/** The GPS codes that are used, by their RINEX 3 names, the preferred first. */
export const L1_CODES = ['C1W', 'C1C'];
export const L2_CODES = ['C2W', 'C2L', 'C2X', 'C2S', 'C2C', 'C2D'];
export const CODES = [...L1_CODES, ...L2_CODES];
/** Ways to track the civil code on L2. A satellite's bias is the same for all of them to about 0.1 ns. */
export const L2_CIVIL = ['C2L', 'C2X', 'C2S', 'C2C'];

/** The two codes whose difference gives TEC: one on L1, one on L2. */
export type CodePair = [string, string];

const ALIASES = new Map(
  Object.entries({
    P1: 'C1W',
    C1: 'C1C',
    P2: 'C2W',
    C2: 'C2X',
    C1P: 'C1W',
    C1Y: 'C1W',
    C2P: 'C2W',
    C2Y: 'C2W',
  }),
);

/** One name for a code that RINEX 2, RINEX 3 and bias tables each name in their own way. */
export function codeName(type: string): string {
  return ALIASES.get(type) ?? type;
}

/** The carrier phases of a band, the preferred first. RINEX 2 has no third letter. */
export function phaseTypes(band: 1 | 2): string[] {
  return ['', ...(band === 1 ? 'CWPYLXS' : 'WPYDLXSC')].map((attribute) => `L${band}${attribute}`);
}
