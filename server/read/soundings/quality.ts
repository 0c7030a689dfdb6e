// The marks that say how far a sounding can be trusted.

/** The confidence of a sounding that a person scaled or checked. */
export const MANUAL_SCALING = 999;

/** ARTIST's level is two digits, each from 1 (best) to 5. The worse one gives the middle of its fifth of GIRO's scores. */
export function scoreOfLevel(level: number): number | undefined {
  if (!/^[1-5]{1,2}$/.test(String(level))) return undefined;
  return 110 - 20 * Math.max(Math.floor(level / 10), level % 10);
}

/** URSI's qualifying letters D and E: the value is only a lower or an upper limit. The descriptive letter may follow. */
export function isLimit(letters: string | undefined): boolean {
  return /^[DE].?$/.test(letters ?? '');
}

export function limitReason(name: string): string {
  return `${name} is marked as only a limit`;
}
