const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Rounds to what a Float32 holds, which halves a grid's JSON. Several times quicker than `toPrecision`. */
export function sevenDigits(value: number): number {
  const decimals = 6 - Math.floor(Math.log10(Math.abs(value)));
  if (!(Math.abs(decimals) < POWERS_OF_TEN.length)) return value;
  const scale = POWERS_OF_TEN[Math.abs(decimals)];
  return decimals < 0 ? Math.round(value / scale) * scale : Math.round(value * scale) / scale;
}
