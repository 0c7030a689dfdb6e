// IONEX has no field for the analysis centre or the kind of product. They are told from the standard
// file names where the file has one, and otherwise from the header's words.
import type { TecMapSeries } from '../format.js';

type Product = Omit<TecMapSeries, 'maps'>;

/** The first three letters of a short name, by centre and kind. `gps` is the broadcast model. */
const SHORT_NAMES: Record<string, Partial<Record<Product['product'], string>>> = {
  IGS: { final: 'igs', rapid: 'igr irt', predicted: 'i1p i2p' },
  COD: { final: 'cod', rapid: 'cor', predicted: 'c1p c2p cop' },
  UPC: { final: 'upc', rapid: 'upr uhr uqr', predicted: 'u1p u2p' },
  JPL: { final: 'jpl', rapid: 'jpr' },
  ESA: { final: 'esa', rapid: 'esr ehr', predicted: 'e1p e2p' },
  CAS: { final: 'cas', rapid: 'car' },
  WHU: { final: 'whu', rapid: 'whr' },
  EMR: { final: 'emr' },
  GPS: { predicted: 'gps' },
};

const SOLUTIONS: [code: RegExp, product: Product['product']][] = [
  [/FIN/, 'final'],
  [/RAP|ULT|NRT|RTS/, 'rapid'],
  [/PRD|P\dD/, 'predicted'],
];

const AGENCIES: [words: RegExp, centre: string][] = [
  [/GRL\/UWM|cmpcmb/i, 'IGS'],
  [/AIUB|CODE/, 'COD'],
  [/UPC/, 'UPC'],
  [/JPL/, 'JPL'],
  [/ESA|ESOC/, 'ESA'],
  [/GIM_AOE|\bCAS\b/, 'CAS'],
  [/WHU/, 'WHU'],
  [/NRCan/i, 'EMR'],
];

function fromName(path: string): Partial<Product> {
  const name = path.replace(/^.*[/\\]/s, '');
  const long = /^([A-Z\d]{3})\d[A-Z\d]{3}([A-Z\d]{3})_\d{11}_/.exec(name.toUpperCase());
  if (long) return { centre: long[1], product: SOLUTIONS.find(([code]) => code.test(long[2]))?.[1] };
  const prefix = /^([a-z\d]{3})[a-z]\d{3}[a-z\d]\.\d\di/.exec(name.toLowerCase())?.[1];
  if (!prefix) return {};
  for (const [centre, kinds] of Object.entries(SHORT_NAMES)) {
    const kind = Object.entries(kinds).find(([, prefixes]) => prefixes.split(' ').includes(prefix));
    if (kind) return { centre, product: kind[0] as Product['product'] };
  }
  return { centre: prefix.toUpperCase() };
}

/** `agency` is the header's second line, and `title` its first comment or description. */
export function productOf(path: string, agency: string, title: string): Product {
  // A model must never pass for a measurement, whatever the file is called.
  if (/BROADCAST/i.test(title)) return { centre: 'GPS', product: 'predicted' };
  const named = fromName(path);
  const stated = /PREDICT|FORECAST/i.test(title) ? 'predicted' : /RAPID/i.test(title) ? 'rapid' : undefined;
  return {
    centre: named.centre ?? AGENCIES.find(([words]) => words.test(agency))?.[1] ?? 'UNK',
    product: stated === 'predicted' ? stated : (named.product ?? stated ?? 'unknown'),
  };
}
