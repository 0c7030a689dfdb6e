import { create } from 'd3';
import type { StationKind, StationState } from '../../shared/api.js';
import { PICKED } from './theme.js';

export const KIND_LABELS: Record<StationKind, string> = { gnss: 'GNSS', ionosonde: 'Ionosonde' };

export const STATE_LABELS: Record<StationState, string> = {
  used: 'used',
  idle: 'no weight here',
  stale: 'stale',
  rejected: 'rejected',
  excluded: 'excluded',
  silent: 'silent',
};

/** One path of a symbol, centred on the origin, in pixels. */
export interface Stroke {
  d: string;
  fill: string;
  stroke: string;
  width: number;
}

const INK = '#10151c';
const NONE = 'transparent';
const circle = (r: number): string => `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const triangle = (r: number): string => `M0 ${-1.9 * r}L${1.7 * r} ${r}H${-1.7 * r}Z`;

/** The shape tells the kind. The state differs in fill and in mark, so it does not rest on colour alone. */
export function stationSymbol(kind: StationKind, state: StationState, selected: boolean = false): Stroke[] {
  const shape = kind === 'gnss' ? circle : triangle;
  const body = (r: number, fill: string): Stroke => ({ d: shape(r), fill, stroke: INK, width: 1.1 });
  const mark = (d: string): Stroke => ({ d, fill: NONE, stroke: '#fff', width: 1.4 });
  const ring = (r: number, stroke: string, width: number): Stroke[] => [
    { d: shape(r), fill: NONE, stroke: INK, width: width + 1.6 },
    { d: shape(r), fill: NONE, stroke, width },
  ];
  const states: Record<StationState, Stroke[]> = {
    used: [body(4, '#fff')],
    idle: ring(kind === 'gnss' ? 2.8 : 2.6, '#dfe4e9', 0.8),
    stale: ring(kind === 'gnss' ? 3.8 : 3.2, '#ffc247', 1.5),
    rejected: [body(5.2, '#d6213a'), mark('M-2.3 -2.3L2.3 2.3M-2.3 2.3L2.3 -2.3')],
    excluded: [body(4.6, '#5b6570'), mark('M-2.6 0H2.6')],
    silent: [body(kind === 'gnss' ? 2.2 : 3, '#aab3bc')],
  };
  const halo = { d: circle(kind === 'gnss' ? 8 : 10), fill: PICKED, stroke: '#fff', width: 1 };
  return selected ? [halo, ...states[state]] : states[state];
}

export const SYMBOL_SIZE = 22;

export function symbolElement(strokes: Stroke[]): SVGSVGElement {
  const svg = create('svg')
    .attr('class', 'symbol')
    .attr('aria-hidden', true)
    .attr('viewBox', [-SYMBOL_SIZE / 2, -SYMBOL_SIZE / 2, SYMBOL_SIZE, SYMBOL_SIZE]);
  for (const { d, fill, stroke, width } of strokes) {
    svg.append('path').attr('d', d).attr('fill', fill).attr('stroke', stroke).attr('stroke-width', width);
  }
  return svg.node()!;
}

export function paintSymbol(
  context: CanvasRenderingContext2D,
  strokes: Stroke[],
  x: number,
  y: number,
): void {
  context.save();
  context.translate(x, y);
  for (const { d, fill, stroke, width } of strokes) {
    Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: width });
    context.fill(new Path2D(d));
    context.stroke(new Path2D(d));
  }
  context.restore();
}
