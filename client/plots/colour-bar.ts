import { create, range as series, scaleLinear } from 'd3';
import { colourAt, type Ramp } from '../map/colour-scale.js';
import type { Range } from '../state/view.js';

export interface ColourScale {
  range: Range;
  palette: Ramp;
  /** Labels count in units of ten to this power. */
  exponent: number;
  /** Of the data. Where it passes the range, the bar ends in a point. */
  extent: Range | null;
}

export const BAR_HEIGHT = 30;
const [THICKNESS, MARGIN, STRIPES] = [11, 12, 48];

/** `labelled` replaces the usual round ticks. */
export function colourBar(
  { range, palette, exponent, extent }: ColourScale,
  width: number,
  labelled?: [value: number, text: string][],
): SVGSVGElement {
  const x = scaleLinear(range, [MARGIN, width - MARGIN]);
  const scaled = scaleLinear().domain(range.map((value) => value / 10 ** exponent));
  const count = width / 55;
  const ticks =
    labelled ??
    scaled
      .ticks(count)
      .map((tick): [number, string] => [tick * 10 ** exponent, scaled.tickFormat(count, 'f')(tick)]);
  const svg = create('svg')
    .attr('viewBox', [0, 0, width, BAR_HEIGHT])
    .attr('width', width)
    .attr('height', BAR_HEIGHT)
    .attr('role', 'img')
    .attr(
      'aria-label',
      `Colours from ${scaled
        .domain()
        .map((end) => Number(end.toPrecision(6)))
        .join(' to ')}`,
    );
  const stripe = (width - 2 * MARGIN) / STRIPES;
  for (const left of series(STRIPES).map((i) => MARGIN + i * stripe)) {
    svg
      .append('path')
      .attr('d', `M${left} 0H${Math.min(left + stripe + 1, width - MARGIN)}v${THICKNESS}H${left}Z`)
      .attr('fill', colourAt(x.invert(left + stripe / 2), range, palette));
  }
  range.forEach((end, high) => {
    if (!extent || (high ? extent[1] <= end : extent[0] >= end)) return;
    svg
      .append('path')
      .attr('d', `M${x(end)} 0l${high ? 9 : -9} ${THICKNESS / 2}L${x(end)} ${THICKNESS}Z`)
      .attr('fill', colourAt(end, range, palette));
  });
  for (const [value, text] of ticks) {
    svg
      .append('path')
      .attr('d', `M${x(value)} ${THICKNESS}v3`)
      .attr('stroke', 'currentColor')
      .attr('opacity', 0.6);
    svg
      .append('text')
      .attr('x', x(value))
      .attr('y', THICKNESS + 15)
      .attr('text-anchor', 'middle')
      .attr('font-size', 11)
      .attr('fill', 'currentColor')
      .text(text);
  }
  return svg.node()!;
}
