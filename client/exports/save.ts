import { h } from '../dom.js';
import { stamp } from '../text/times.js';

export function gridStem(layer: string, compare: boolean, time: number | string): string {
  return `${layer}${compare ? '-vs-climatology' : ''}-${stamp(time)}`;
}

/** Offers a file for download. A simulated result says so in its name too. */
export function save(content: Blob, stem: string, extension: string, simulated: boolean): void {
  const href = URL.createObjectURL(content);
  const name = `topside-${stem}${simulated ? '-simulated' : ''}`.replace(/[^\w.-]+/g, '_');
  h('a', { href, download: `${name}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
