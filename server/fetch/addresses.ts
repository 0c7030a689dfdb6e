import { ParameterError } from '../../shared/errors.js';
import { dayOfYear, formatDate } from '../../shared/time.js';

/** Each is replaced by the setting TOPSIDE_<name>_URL, for a mirror or a service that has moved. */
export const BASE_ADDRESSES = {
  GIRO: 'https://lgdc.uml.edu',
  KC2G: 'https://prop.kc2g.com',
  CODE: 'https://download.aiub.unibe.ch',
  UPC: 'http://chapman.upc.es',
  BKG: 'https://igs.bkg.bund.de',
  TRIGNET: 'ftp://ftp.trignet.co.za',
  CELESTRAK: 'https://celestrak.org',
};

export function address(provider: keyof typeof BASE_ADDRESSES, path: string): URL {
  const setting = `TOPSIDE_${provider}_URL`;
  const base = process.env[setting] || BASE_ADDRESSES[provider];
  const text = `${base.replace(/\/+$/, '')}/${path}`;
  if (!/^(https?|ftp):\/\/[^/@?#]+(\/[^?#]*)?$/i.test(base) || !URL.canParse(text))
    throw new ParameterError(`${setting}: is not a plain http, https or ftp address, without login or query`);
  return new URL(text);
}

/** A day in the zero-padded pieces that the providers' file names are made of. */
export function dateParts(day: number): Record<'yyyy' | 'yy' | 'mm' | 'dd' | 'ddd', string> {
  const [yyyy, mm, dd] = formatDate(day).split('-');
  return { yyyy, yy: yyyy.slice(2), mm, dd, ddd: String(dayOfYear(day)).padStart(3, '0') };
}

/** 2022 day 331, when the IGS centres changed to long file names. */
export const LONG_NAMES_FROM = Date.UTC(2022, 10, 27);
