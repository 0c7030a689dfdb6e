// One map of an IONEX file.
import type { IonexHeader, IonexLines } from './ionex-header.js';

const VALUE_WIDTH = 5;
const MISSING = 9999;
/** Positions are written to a tenth of a degree. */
const POSITION_TOLERANCE = 0.051;

/** Lines that may stand anywhere. An exponent holds until the next one. */
export function readAside(lines: IonexLines, header: IonexHeader): boolean {
  if (lines.label === 'EXPONENT') header.exponent = lines.exponent();
  return lines.label === 'EXPONENT' || lines.label === 'COMMENT';
}

/** From the line after its start to its end, row by row from the north-west. `onBadCell` hears of each that is no number. */
export function readMap(
  lines: IonexLines,
  header: IonexHeader,
  kind: string,
  onBadCell: () => void,
): { time: number; values: Float32Array } {
  const { latitudes, longitudes } = header;
  const expect = (label: string, unlessLast = false): void => {
    do lines.nextIn('a map');
    while (readAside(lines, header));
    if (lines.label !== label && !(unlessLast && lines.exhausted)) throw lines.error(`${label} was expected`);
  };
  expect('EPOCH OF CURRENT MAP');
  const time = lines.epoch();
  const values = new Float32Array(latitudes.count * longitudes.count);
  for (let index = 0; index < latitudes.count; index++) {
    expect('LAT/LON1/LON2/DLON/H');
    const [lat, lon, , step] = lines.numbers(4);
    const offsets = [
      lat - latitudes.first - index * latitudes.step,
      lon - longitudes.first,
      step - longitudes.step,
    ];
    if (offsets.some((offset) => Math.abs(offset) > POSITION_TOLERANCE))
      throw lines.error("the row is not the next one of the header's grid");
    const start = (latitudes.step < 0 ? index : latitudes.count - 1 - index) * longitudes.count;
    const row = values.subarray(start, start + longitudes.count);
    readRow(lines, row, header.exponent, onBadCell);
    if (longitudes.step < 0) row.reverse();
  }
  // All its values are there, so a file may end without the line that closes its last map.
  if (!lines.exhausted) expect(`END OF ${kind} MAP`, true);
  return { time, values };
}

/** Values are cut by width, because they can touch. */
function readRow(lines: IonexLines, row: Float32Array, exponent: number, onBadCell: () => void): void {
  const divisor = 10 ** -exponent;
  for (let column = 0; column < row.length;) {
    lines.nextIn('a map');
    const text = lines.text.trimEnd();
    if (
      text.length % VALUE_WIDTH !== 0 ||
      column + text.length / VALUE_WIDTH > row.length ||
      /[A-Z]{3}/.test(text)
    )
      throw lines.error(`the row does not hold ${row.length} values of ${VALUE_WIDTH} columns`);
    for (let at = 0; at < text.length; at += VALUE_WIDTH) {
      const cell = text.slice(at, at + VALUE_WIDTH);
      // Fortran writes asterisks for a value that is too wide.
      const value = cell === '*****' ? MISSING : /^ *-?\d+$/.test(cell) ? Number(cell) : NaN;
      if (Number.isNaN(value)) onBadCell();
      row[column++] = value === MISSING || value === 99999 ? NaN : value / divisor;
    }
  }
}
