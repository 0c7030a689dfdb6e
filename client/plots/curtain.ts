import { line, pointer, range } from 'd3';
import type { ProfileInputs } from '../../shared/api.js';
import { isolines } from '../../shared/raster/isolines.js';
import { reconstruct } from '../../shared/reconstruction/reconstruct.js';
import { STATUS_TEXT } from '../../shared/reconstruction/status.js';
import { colouredImage } from '../map/colour-scale.js';
import { extentOf } from '../map/picture.js';
import type { Range, View } from '../state/view.js';
import { powerOfTen, quantityText } from '../text/quantities.js';
import { BAR_HEIGHT, colourBar } from './colour-bar.js';
import { addAxes, addLine, addText, altitudeAxis, clippedLayer, MARGIN } from './frame.js';
import type { AxisSpec, Scale, Svg } from './frame.js';

const ROWS = 160;
/** The colours span at most this many decades below the greatest density. */
const DECADES = 3.5;

/** Evenly spaced profiles from one end of the x axis to the other; null where there are no inputs. */
export type Columns = (ProfileInputs | null)[];

/** log10 Ne, row by row from the top; NaN where the shape gives none. */
function logDensities(columns: Columns, altitudes: number[], { profile }: View): Float32Array {
  const values = new Float32Array(columns.length * altitudes.length).fill(NaN);
  columns.forEach((inputs, column) => {
    if (!inputs) return;
    reconstruct(inputs, { profile, altitudes }).ne.forEach((ne, row) => {
      if (ne !== null) values[row * columns.length + column] = Math.log10(Math.max(ne, 1));
    });
  });
  return values;
}

/** Why some of the plot is blank. */
export function gapNotes(columns: Columns, { profile }: View): string[] {
  const reasons = columns.map((inputs) => {
    if (!inputs) return 'There are no inputs';
    const { status } = reconstruct(inputs, { profile, altitudes: [] });
    return status === 'ok' ? '' : STATUS_TEXT[status];
  });
  return [
    ...(profile === 'best' ? [] : ['Nothing is drawn below the F2 peak, where this shape does not apply.']),
    ...[...new Set(reasons)].filter(Boolean).map((reason) => `Blank columns: ${reason}.`),
  ];
}

/** White with a dark edge, which reads on any colour. */
function haloed(text: ReturnType<typeof addText>): void {
  text
    .attr('fill', '#fff')
    .attr('stroke', '#10151c')
    .attr('stroke-width', 2.5)
    .attr('stroke-linejoin', 'round')
    .attr('paint-order', 'stroke')
    .attr('font-weight', 600);
}

function addHeights(layer: Svg, columns: Columns, across: (column: number) => number, y: Scale): void {
  for (const [key, name, dash] of [
    ['hmF2', 'hmF2', undefined],
    ['uth', 'UTH', '6 4'],
  ] as const) {
    const trace = line<ProfileInputs | null>()
      .defined((inputs) => inputs !== null)
      .x((_, column) => across(column))
      .y((inputs) => y(inputs![key]))
      .digits(2)(columns);
    addLine(layer, trace, { colour: '#10151c', width: 3.4, opacity: 0.65 });
    addLine(layer, trace, { colour: '#fff', width: 1.6, dash }).attr('data-curve', name);
    const column = columns.findIndex((inputs, i) => inputs && i >= columns.length / 12);
    if (column < 0) continue;
    addText(
      layer,
      name,
      across(column),
      Math.max(MARGIN.top + 14, y(columns[column]![key]) - 7),
      'middle',
    ).call(haloed);
  }
}

/** Ne in colour against altitude and one other axis, with hmF2 and the UTH. Gives its height. */
export function drawCurtain(svg: Svg, columns: Columns, xAxis: AxisSpec, view: View): number {
  const width = Number(svg.attr('width'));
  const bottom = Math.min(420, Math.max(270, width * 0.8));
  const yAxis = altitudeAxis(view.top, bottom);
  const [x, y] = [xAxis.scale, yAxis.scale];
  const [left, right] = x.range();
  const [cellWidth, cellHeight] = [(right - left) / (columns.length - 1), (bottom - MARGIN.top) / ROWS];
  const across = (column: number): number => left + column * cellWidth;
  const altitudes = range(ROWS).map((row) => y.invert(MARGIN.top + (row + 0.5) * cellHeight));
  const values = logDensities(columns, altitudes, view);
  const extent = extentOf(values);
  const most = Math.ceil((extent?.[1] ?? 12) * 4) / 4;
  const span: Range = [
    Math.max(most - DECADES, Math.min(most - 1, Math.floor((extent?.[0] ?? 9) * 4) / 4)),
    most,
  ];
  const powers = range(Math.ceil(span[0]), span[1] + 1e-9);

  const layer = clippedLayer(svg, x, y);
  layer
    .append('image')
    .attr('x', across(-0.5))
    .attr('y', MARGIN.top)
    .attr('width', cellWidth * columns.length)
    .attr('height', bottom - MARGIN.top)
    .attr('preserveAspectRatio', 'none')
    .attr('xlink:href', colouredImage(values, columns.length, span, view.palette).toDataURL());
  const contour = line()
    .x(([column]) => across(column - 0.5))
    .y(([, row]) => MARGIN.top + row * cellHeight)
    .digits(1);
  for (const power of powers) {
    const d = isolines(values, columns.length, power).map((points) => contour(points));
    addLine(layer, d.join(''), { colour: '#fff', width: 0.7, opacity: 0.45 });
  }
  addHeights(layer, columns, across, y);
  addAxes(svg, xAxis, yAxis, false);

  const barTop = bottom + MARGIN.bottom + 8;
  const labels = powers.map((power): [number, string] => [power, powerOfTen(power)]);
  const bar = colourBar(
    { range: span, extent, palette: view.palette, exponent: 0 },
    right - left + 8,
    labels,
  );
  svg
    .append(() => bar)
    .attr('x', left + 4)
    .attr('y', barTop)
    .attr('role', null)
    .attr('aria-label', null);
  addText(svg, 'Ne (m⁻³)', 4, barTop + 10);

  svg.on('pointermove pointerleave', (event: PointerEvent) => {
    svg.selectAll('.probe').remove();
    const [px, py] = pointer(event);
    const row = Math.floor((py - MARGIN.top) / cellHeight);
    const value = values[row * columns.length + Math.round((px - left) / cellWidth)];
    if (event.type === 'pointerleave' || px < left || px > right || !Number.isFinite(value)) return;
    const text = `${quantityText(10 ** value, 'm^-3', 2)} at ${Math.round(altitudes[row])} km`;
    addText(svg, text, right - 4, bottom - 5, 'end')
      .attr('class', 'probe')
      .call(haloed);
  });
  return barTop + BAR_HEIGHT;
}
