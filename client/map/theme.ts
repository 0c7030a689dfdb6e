/** Colours for the canvas, which cannot read the style sheet's. */
export interface MapTheme {
  label: string;
  mask: string;
  hatch: string;
}

export const LIGHT_MAP: MapTheme = { label: '#55626e', mask: '#d2d5d8', hatch: '#9aa1a8' };
export const DARK_MAP: MapTheme = { label: '#9aa8b6', mask: '#39414a', hatch: '#646e79' };

export const FONT =
  "-apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif";

/** Of what the user picked. It stands out on every palette. */
export const PICKED = '#ff5c39';

/** Okabe and Ito's blue, orange, green and vermilion, which colour-blind readers can tell apart. */
export const PLOT_COLOURS = {
  oxygen: '#2b8ad6',
  hydrogen: '#e08a00',
  measured: '#00a37a',
  untrusted: '#d55e00',
};

/** One for each pin. None is a blue or an orange, which stand for O+ and H+. */
export const PIN_COLOURS = [
  '#c2409b',
  '#1f9d55',
  '#8a63d2',
  '#9a8b2e',
  '#d6304a',
  '#12a5a5',
  '#9c6b53',
  '#e58fc0',
];
