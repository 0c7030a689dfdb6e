// IONEX has no field for the analysis centre or the kind of product. They are told from the standard
// file names and from the header's words. Where the two disagree the lower rank holds, so that a
// model never passes for a measurement, whatever the file is called.
import { TEC_PRODUCTS, type TecProduct } from '../format.js';
import type { IonexHeader } from './ionex-header.js';

export interface Product {
  centre: string;
  product: TecProduct;
  /** What the name claims, where the header says that the maps are less. */
  named?: TecProduct;
}

/** The first three letters of a short name, or all four, by centre and kind. */
const SHORT_NAMES: Record<string, Partial<Record<TecProduct, string>>> = {
  IGS: { final: 'igs', rapid: 'igr', realtime: 'irt', predicted: 'i1p i2p' },
  COD: { final: 'cod', rapid: 'cor', predicted: 'c1p c2p c5p cop' },
  UPC: { final: 'upc', rapid: 'upr uhr uqr', realtime: 'usr uad urt', predicted: 'u1p u2p upp' },
  JPL: { final: 'jpl', rapid: 'jplr jplq jpr jqr' },
  ESA: { final: 'esa', rapid: 'esr ehr', predicted: 'e1p e2p' },
  CAS: { final: 'cas', rapid: 'car', realtime: 'crt', predicted: 'cap' },
  WHU: { final: 'whu', rapid: 'whr', realtime: 'wrt', predicted: 'whp' },
  EMR: { final: 'emr' },
  CKM: { model: 'ckm' },
  GPS: { model: 'gps' },
};

const SOLUTIONS: [code: RegExp, product: TecProduct][] = [
  [/FIN/, 'final'],
  [/RAP|ULT/, 'rapid'],
  [/NRT|RTS/, 'realtime'],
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

/**
 * Lowest rank first. A word is enough in the title. Further down it must describe the maps themselves,
 * since measured ones are made with broadcast orbits, rapid biases or a model for a first guess.
 */
const WORDS: [product: TecProduct, inTitle: RegExp, below: RegExp][] = [
  [
    'model',
    /klobuchar|broadcast(?! (?:orbit|ephem|nav))|(?<!(?:with|using|from|background:?) )\b(?:nequick|ntcm|bdgim|iri(?:-?\d+|-plas)?)\b(?!.*(?:background|assimil))|climatolog/i,
    /klobuchar-style (?:ionosphere )?model|^(?:\w+ )?(?:klobuchar|broadcast (?:ionospher\w+ )?model)/i,
  ],
  ['predicted', /predict|forecast/i, /(?:predicted|forecast) (?:\w+ ){0,2}(?:maps?|gims?|v?tec)\b/i],
  ['realtime', /real[- ]?time|\bN?RT-?GIM/i, /real[- ]?time (?:\w+ ){0,2}(?:maps?|gims?|v?tec)\b|\bRT-GIM/i],
  ['rapid', /rapid(?! (?:orbit|bias))/i, /rapid (?:\w+ ){0,2}(?:maps?|gims?)\b/i],
  ['final', /\bfinal\b(?! (?:orbit|bias))/i, /\bfinal (?:\w+ ){0,2}(?:maps?|gims?)\b/i],
];

/** The format's own codes for the Bent model and the International Reference Ionosphere. */
const MODEL_SYSTEMS = ['BEN', 'IRI'];

function fromName(path: string): Partial<Product> {
  const name = path.replace(/^.*[/\\]/s, '');
  const long = /^([A-Z\d]{3})\d[A-Z\d]{3}([A-Z\d]{3})_\d{11}_/.exec(name.toUpperCase());
  if (long) return { centre: long[1], product: SOLUTIONS.find(([code]) => code.test(long[2]))?.[1] };
  const letters = /^([a-z\d]{3}[a-z])\d{3}[a-z\d](?:\d\d)?\.\d\di/.exec(name.toLowerCase())?.[1];
  if (!letters) return {};
  for (const prefix of [letters, letters.slice(0, 3)]) {
    for (const [centre, kinds] of Object.entries(SHORT_NAMES)) {
      const product = TEC_PRODUCTS.find((kind) => kinds[kind]?.split(' ').includes(prefix));
      if (product) return { centre, product };
    }
  }
  return { centre: letters.slice(0, 3).toUpperCase() };
}

function fromHeader({ system, remarks: [title = '', ...rest] }: IonexHeader): TecProduct | undefined {
  if (MODEL_SYSTEMS.includes(system)) return 'model';
  return WORDS.find(
    ([, inTitle, below]) => inTitle.test(title) || rest.some((line) => below.test(line)),
  )?.[0];
}

export function productOf(path: string, header: IonexHeader): Product {
  const named = fromName(path);
  const stated = fromHeader(header);
  const claims = [named.product, stated];
  const product =
    TEC_PRODUCTS.findLast((kind) => claims.includes(kind)) ?? (header.theoretical ? 'model' : 'unknown');
  const centre = /^BROADCAST (?:ION|MOD)/i.test(header.remarks[0] ?? '')
    ? 'GPS'
    : (named.centre ?? AGENCIES.find(([words]) => words.test(header.agency))?.[1] ?? 'UNK');
  return { centre, product, ...(named.product && named.product !== product && { named: named.product }) };
}
