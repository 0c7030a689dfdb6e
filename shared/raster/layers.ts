export interface LayerInfo {
  label: string;
  unit: string;
  /** Whether the layer is a slice at an altitude. */
  byAltitude: boolean;
}

export const LAYERS = {
  topsideTec: { label: 'Topside TEC', unit: 'TECU', byAltitude: false },
  uth: { label: 'Upper transition height', unit: 'km', byAltitude: false },
  ne: { label: 'Electron density', unit: 'm^-3', byAltitude: true },
  tec: { label: 'Total electron content', unit: 'TECU', byAltitude: false },
  bottomsideTec: { label: 'Bottomside TEC', unit: 'TECU', byAltitude: false },
  foF2: { label: 'F2 critical frequency', unit: 'MHz', byAltitude: false },
  nmF2: { label: 'F2 peak density', unit: 'm^-3', byAltitude: false },
  hmF2: { label: 'F2 peak height', unit: 'km', byAltitude: false },
  scaleHeight: { label: 'O+ scale height', unit: 'km', byAltitude: false },
  hydrogenFraction: { label: 'H+ fraction', unit: '1', byAltitude: true },
  tecSigma: { label: 'TEC uncertainty', unit: 'TECU', byAltitude: false },
  neSigma: { label: 'Electron density uncertainty', unit: 'm^-3', byAltitude: true },
  measured: { label: 'Share resting on measurements', unit: '1', byAltitude: false },
} as const satisfies Record<string, LayerInfo>;

export type LayerName = keyof typeof LAYERS;
export const LAYER_NAMES = Object.keys(LAYERS) as LayerName[];

/** km, where a layer needs an altitude and none is given. */
export const DEFAULT_ALTITUDE = 600;
