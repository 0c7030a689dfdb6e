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
  SWPC: 'https://services.swpc.noaa.gov',
  UCAR: 'https://data.cosmic.ucar.edu',
};

export type Provider = keyof typeof BASE_ADDRESSES;

export interface Address {
  provider: Provider;
  url: URL;
}

/** A file to ask a provider for. */
export interface RemoteFile extends Address {
  /** What it is called in the cache and in reports. */
  name: string;
  /** The address is a service and not a file, so "not found" means that it has moved, not that there are no data. */
  isService?: boolean;
  /** It may change under its name, so a copy is used only once the provider has been asked for a newer one. */
  isReissued?: boolean;
  /** Whether a copy saved at that time will do. By default any will: a published product does not change. */
  isFresh?(savedAt: number): boolean;
}

/** The file at a provider's `path`, named by the last part of it. */
export function address(
  provider: Provider,
  path: string,
  usualBase: string = BASE_ADDRESSES[provider],
): RemoteFile {
  const setting = `TOPSIDE_${provider}_URL`;
  const base = process.env[setting] || usualBase;
  const text = `${base.replace(/\/+$/, '')}/${path}`;
  if (!/^(https?|ftp):\/\/[^/@?#]+(\/[^?#]*)?$/i.test(base) || !URL.canParse(text))
    throw new ParameterError(`${setting}: is not a plain http, https or ftp address, without login or query`);
  const url = new URL(text);
  return { provider, url, name: url.pathname.slice(url.pathname.lastIndexOf('/') + 1) };
}

/** A day in the zero-padded pieces that the providers' file names are made of. */
export function dateParts(day: number): Record<'yyyy' | 'yy' | 'mm' | 'dd' | 'ddd', string> {
  const [yyyy, mm, dd] = formatDate(day).split('-');
  return { yyyy, yy: yyyy.slice(2), mm, dd, ddd: String(dayOfYear(day)).padStart(3, '0') };
}

/** 2022 day 331, when the IGS centres changed to long file names. */
export const LONG_NAMES_FROM = Date.UTC(2022, 10, 27);
