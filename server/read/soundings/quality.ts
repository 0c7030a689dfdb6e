// The marks that say how far a sounding can be trusted.

/** ARTIST's level is two digits, each from 1 (best) to 5. The worse one gives the middle of its fifth of GIRO's scores. */
export function scoreOfLevel(level: number): number | undefined {
  if (!/^[1-5]{1,2}$/.test(String(level))) return undefined;
  return 110 - 20 * Math.max(Math.floor(level / 10), level % 10);
}
