import type { Column } from './columns.js';

/** One spelling for `el/cm3`, `cm^-3`, `cm⁻³` and `cm**-3`. A power of ten keeps its caret. */
function plainUnit(text: string): string {
  return text
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, '^$&')
    .replaceAll('º', '°')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[−–]/g, '-')
    .replaceAll('**', '^')
    .replace(/^in |[\s_{}$]/g, '')
    .replace(/(?:electrons?|el\.?|e-?|#|(?<!\d)1)?(?:\/|per)(c?m)\^?([23])$/, '$1-$2')
    .replace(/(?:electrons?|el\.?)?(c?m)\^?-?([23])$/, '$1-$2')
    .replace(/^(?:el|e)\/cc$/, '/cc');
}

/** Degrees with a direction, such as `°S` or `degrees_east`: the direction's sign. */
function directionSign(unit: string, { type }: Column): number | undefined {
  const direction = /^(?:°|deg(?:rees?)?)?(n|north|s|south|e|east|w|west)$/.exec(unit)?.[1][0];
  const sign = (type === 'latitude' ? 'ns' : type === 'longitude' ? 'ew' : '').indexOf(direction ?? '?');
  return sign < 0 ? undefined : 1 - 2 * sign;
}

/** The factor from a unit as written, such as `kHz` or `10^11 m^-3`, to the column's own. */
export function unitFactor(written: string, column: Column): number | undefined {
  const unit = plainUnit(written);
  if (unit === '' || unit === '-' || column.type === 'text') return 1;
  const [, power, scale, rest] = /^(?:[x×*]?(?:10\^|1e)([+-]?\d\d?)|(0\.0*1))?[x×*·]?(.*)$/s.exec(unit)!;
  const multiple = power ? Number(`1e${power}`) : Number(scale ?? 1);
  const known = Object.entries(column.units ?? {}).find(([name]) => plainUnit(name) === rest);
  const factor = known?.[1] ?? directionSign(rest, column);
  return factor && factor * multiple;
}

/** Converts without the binary dust that turns 5600 kHz into 5.6000000000000005 MHz. */
export function convert(value: number, factor: number): number {
  return factor === 1 ? value : Number((value * factor).toPrecision(15));
}
