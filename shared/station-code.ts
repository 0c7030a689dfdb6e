/** Four characters for the site, a digit each for the monument and the receiver, and the country. */
const IGS_NAME = /^[A-Z\d]{4}\d\d[A-Z]{3}$/;
const FULL_WIDTH = /[\uff01-\uff5e]/g;

/** A station's code as it is stored and asked for: upper case, and SUTH for the IGS name SUTH00ZAF. */
export function stationCode(text: string): string {
  const code = text
    .replace(FULL_WIDTH, (letter) => letter.normalize('NFKC'))
    .trim()
    .toUpperCase();
  return IGS_NAME.test(code) ? code.slice(0, 4) : code;
}
