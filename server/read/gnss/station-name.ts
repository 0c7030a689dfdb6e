// Who a receiver is. Four letters name a station, but sites in other countries and other monuments share them.

export interface Identity {
  code: string;
  /** What a nine-character IGS name adds: the monument's and the receiver's number, and the country. */
  suffix?: string;
  /** The monument's DOMES number. */
  domes?: string;
}

/** What receivers and converters write where nobody has named the marker. */
const FACTORY_NAME =
  /^(SEPT|TRIM|TRMB|NETR|LEIC|JAVA|JAVD|TOPC|UBLX|UNKN|NONE|NULL|SITE|NAME|MARK|BASE|ROVR|([\dX])\2{3}|1234)$|^(UNKNOWN|UNNAMED|DEFAULT|MARKER|NONAME|SEPTENTRIO|TRIMBLE|LEICA|TOPCON|JAVAD)/;
const LONG_NAME = /^([A-Z0-9]{4})(\d\d[A-Z]{3})?$/;

export function isFactoryName(marker: string): boolean {
  return FACTORY_NAME.test(
    marker
      .toUpperCase()
      .replace(/[^A-Z0-9]/g, '')
      .replace(LONG_NAME, '$1'),
  );
}

/** The station that a MARKER NAME gives, if it is a code of four or nine characters and not a factory's. */
export function markerStation(marker: string): string | undefined {
  return isFactoryName(marker) ? undefined : LONG_NAME.exec(marker.trim().toUpperCase())?.[1];
}

/** Reads a name of four or nine characters, and any DOMES number after it. */
export function readIdentity(text: string): Identity {
  const name = text.trim().toUpperCase();
  const domes = /\b\d{5}[MS]\d{3}\b/.exec(name)?.[0];
  return {
    code: name.slice(0, 4).trim(),
    suffix: /^\w{4}(\d\d[A-Z]{3})\b/.exec(name)?.[1].replace(/^..XXX$/, '') || undefined,
    domes: domes && !/^(00000|99999)/.test(domes) ? domes : undefined,
  };
}

/** Whether two names with one code can be of one receiver: neither says what the other denies. */
export function canBeSame(a: Identity, b: Identity): boolean {
  return (['suffix', 'domes'] as const).every((part) => !a[part] || !b[part] || a[part] === b[part]);
}

export function describeIdentity({ code, suffix = '', domes }: Identity): string {
  return code + suffix + (domes ? ` ${domes}` : '');
}
