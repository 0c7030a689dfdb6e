import { axisBottom, axisLeft, create, range, scaleLinear, scaleLog } from 'd3';
import type { Axis, NumberValue, ScaleContinuousNumeric, Selection } from 'd3';
import { HOUR } from '../../shared/time.js';
import { FONT } from '../map/theme.js';
import { ALTITUDE_LIMITS } from '../state/view.js';

export type Svg = Selection<SVGSVGElement, undefined, null, undefined>;
export type Scale = ScaleContinuousNumeric<number, number>;

/** A plot that can be drawn at any width, for the panel and for a file. It is styled by attributes alone. */
export interface Figure {
  /** The stem of its file name. */
  name: string;
  title: string;
  /** What it rests on, for an exported copy. */
  notes: string[];
  draw(width: number): SVGSVGElement;
}

export const MARGIN = { left: 52, right: 14, top: 10, bottom: 38 };

export function createSvg(width: number, label: string): Svg {
  return create('svg')
    .attr('width', width)
    .attr('role', 'img')
    .attr('aria-label', label)
    .attr('font-family', FONT)
    .attr('font-size', 11)
    .attr('fill', 'currentColor');
}

export function finish(svg: Svg, height: number): SVGSVGElement {
  return svg
    .attr('height', height)
    .attr('viewBox', `0 0 ${svg.attr('width')} ${height}`)
    .node()!;
}

export function addText(
  svg: Svg,
  text: string,
  x: number,
  y: number,
  anchor: string = 'start',
): Selection<SVGTextElement, undefined, null, undefined> {
  return svg.append('text').attr('x', x).attr('y', y).attr('text-anchor', anchor).text(text);
}

/** A layer in the plot's own coordinates that hides whatever leaves the axes. */
export function clippedLayer(svg: Svg, x: Scale, y: Scale): Svg {
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  return svg
    .append('svg')
    .attr('x', left)
    .attr('y', top)
    .attr('width', right - left)
    .attr('height', bottom - top)
    .attr('viewBox', [left, top, right - left, bottom - top]);
}

export interface AxisSpec {
  scale: Scale;
  label: string;
  ticks: number[];
  text(tick: number): string;
}

function addAxis(
  svg: Svg,
  axis: Axis<NumberValue>,
  spec: AxisSpec,
  shift: number[],
  grid: string | null,
): void {
  const group = svg
    .append('g')
    .attr('transform', `translate(${shift})`)
    .call(
      axis
        .tickValues(spec.ticks)
        .tickSizeInner(4)
        .tickSizeOuter(0)
        .tickFormat((tick) => spec.text(Number(tick))),
    )
    .attr('font-family', null)
    .attr('font-size', null);
  group.selectAll('line, path').attr('opacity', 0.45);
  if (grid)
    group
      .selectAll('.tick')
      .append('path')
      .attr('d', grid)
      .attr('stroke', 'currentColor')
      .attr('opacity', 0.08);
}

export function addAxes(svg: Svg, x: AxisSpec, y: AxisSpec, grid: boolean = true): void {
  const [[left, right], [bottom, top]] = [x.scale.range(), y.scale.range()];
  addAxis(svg, axisBottom(x.scale), x, [0, bottom], grid ? `M0 0V${top - bottom}` : null);
  addAxis(svg, axisLeft(y.scale), y, [left, 0], grid ? `M0 0H${right - left}` : null);
  if (x.label) addText(svg, x.label, (left + right) / 2, bottom + 32, 'middle');
  addText(svg, y.label, -(top + bottom) / 2, 11, 'middle').attr('transform', 'rotate(-90)');
}

/** Up to the plasmasphere the axis is logarithmic, or the F region would be a sliver. */
export function altitudeAxis(top: number, bottomPixel: number): AxisSpec {
  const [bottom] = ALTITUDE_LIMITS;
  const pixels = [bottomPixel, MARGIN.top];
  const scale = top > 2000 ? scaleLog([bottom, top], pixels) : scaleLinear([bottom, top], pixels);
  const ticks = top > 2000 ? [100, 200, 300, 500, 1000, 2000, 3000, 5000, 10_000, 20_000] : scale.ticks(8);
  return { scale, label: 'Altitude (km)', ticks: ticks.filter((tick) => tick <= top), text: String };
}

export function dayAxis(day: number, width: number): AxisSpec {
  return {
    scale: scaleLinear([day, day + 24 * HOUR], [MARGIN.left, width - MARGIN.right]),
    label: 'Time (UT)',
    ticks: range(0, 25, 3).map((hour) => day + hour * HOUR),
    text: (time) => String((time - day) / HOUR).padStart(2, '0'),
  };
}

export interface Pen {
  colour: string;
  width?: number;
  dash?: string;
  opacity?: number;
}

export function addLine(
  svg: Svg,
  d: string | null,
  { colour, width = 1.5, dash, opacity }: Pen,
): Selection<SVGPathElement, undefined, null, undefined> {
  return svg
    .append('path')
    .attr('d', d)
    .attr('fill', 'none')
    .attr('stroke', colour)
    .attr('stroke-width', width)
    .attr('stroke-linejoin', 'round')
    .attr('stroke-linecap', dash?.startsWith('0') ? 'round' : null)
    .attr('stroke-dasharray', dash ?? null)
    .attr('opacity', opacity ?? null);
}

let ruler: CanvasRenderingContext2D | undefined;

export function textWidth(text: string, size: number = 11): number {
  ruler ??= document.createElement('canvas').getContext('2d')!;
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** Lays a key out in rows from `top`, and gives the height at which it ends. */
export function addKey(svg: Svg, entries: { label: string; pen: Pen }[], top: number): number {
  const [start, width] = [6, Number(svg.attr('width'))];
  let [x, y] = [start, top + 10];
  for (const { label, pen } of entries) {
    const length = 25 + textWidth(label);
    if (x > start && x + length > width) [x, y] = [start, y + 17];
    addLine(svg, `M${x} ${y - 4}h19`, pen);
    addText(svg, label, x + 25, y);
    x += length + 14;
  }
  return y + 7;
}
