import { extent } from 'd3-array';
import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from 'd3-scale';
import { escapeMarkup } from './markup.js';

export interface Axis {
  label: string;
  log?: boolean;
  /** By default a round range that holds every point. */
  domain?: [number, number];
  /** A value that the range must hold, marked by a darker line. */
  origin?: number;
  ticks?: number[];
}

export interface Series {
  label: string;
  colour: string;
  /** x and y. */
  points: [number, number][];
  line?: 'solid' | 'dashed' | 'none';
  /** Of the line, in pixels; 2 by default. */
  width?: number;
  dots?: boolean;
}

export interface Chart {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
}

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const COLOURS = {
  blue: '#0072b2',
  vermilion: '#d55e00',
  green: '#009e73',
  orange: '#e69f00',
  purple: '#cc79a7',
  sky: '#56b4e9',
  grey: '#888888',
  black: '#222222',
};

const [WIDTH, HEIGHT] = [440, 320];
const [LEFT, RIGHT, TOP, BOTTOM] = [62, WIDTH - 18, 32, HEIGHT - 46];
const LEGEND_ROW = 20;

type Scale = ScaleContinuousNumeric<number, number>;

function scaleOf(axis: Axis, values: number[], range: [number, number]): Scale {
  const scale = (axis.log ? scaleLog() : scaleLinear()).range(range);
  if (axis.domain) return scale.domain(axis.domain);
  const [least = 1, most = 1] = extent([...values, axis.origin ?? NaN]);
  return scale.domain([least, most > least ? most : least + 1]).nice();
}

function ticksOf(axis: Axis, scale: Scale): { value: number; at: number; text: string }[] {
  const isDecade = (value: number): boolean => value.toExponential().startsWith('1e');
  const values = axis.ticks ?? (axis.log ? scale.ticks().filter(isDecade) : scale.ticks(6));
  return values.map((value) => ({
    value,
    at: Math.round(scale(value)),
    text:
      axis.log && !axis.ticks
        ? `10<tspan dy="-5" font-size="9">${Math.round(Math.log10(value))}</tspan>`
        : String(value).replace('-', '−'),
  }));
}

function draw(
  { colour, line = 'solid', width = 2, dots }: Series,
  pixels: number[][],
  marked = pixels,
): string {
  const dashes = line === 'dashed' ? ' stroke-dasharray="6 4"' : '';
  const path = pixels.map((pair) => pair.map((value) => value.toFixed(1)).join()).join(' ');
  const circles = marked.map(([x, y]) => `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="3"/>`);
  return (
    (line === 'none'
      ? ''
      : `<polyline points="${path}" fill="none" stroke="${colour}" stroke-width="${width}"${dashes}/>`) +
    (dots ? `<g fill="${colour}">${circles.join('')}</g>` : '')
  );
}

function panel(chart: Chart): string {
  const points = chart.series.flatMap((series) => series.points);
  const x = scaleOf(
    chart.x,
    points.map((point) => point[0]),
    [LEFT, RIGHT],
  );
  const y = scaleOf(
    chart.y,
    points.map((point) => point[1]),
    [BOTTOM, TOP],
  );
  const stroke = (axis: Axis, value: number): string =>
    `stroke="${value === axis.origin ? '#777' : '#e4e4e4'}"`;
  const curves = chart.series.map((series) =>
    draw(
      series,
      series.points.map(([a, b]) => [x(a), y(b)]),
    ),
  );
  // A nested SVG clips what lies outside the axes.
  const [width, height] = [RIGHT - LEFT + 8, BOTTOM - TOP + 8];
  return [
    `<text x="${LEFT}" y="19" font-size="13" font-weight="bold">${escapeMarkup(chart.title)}</text>`,
    ...ticksOf(chart.x, x).map(
      ({ value, at, text }) =>
        `<path d="M${at} ${TOP}V${BOTTOM}" ${stroke(chart.x, value)}/>` +
        `<text x="${at}" y="${BOTTOM + 18}" text-anchor="middle">${text}</text>`,
    ),
    ...ticksOf(chart.y, y).map(
      ({ value, at, text }) =>
        `<path d="M${LEFT} ${at}H${RIGHT}" ${stroke(chart.y, value)}/>` +
        `<text x="${LEFT - 7}" y="${at + 4}" text-anchor="end">${text}</text>`,
    ),
    `<text x="${(LEFT + RIGHT) / 2}" y="${BOTTOM + 36}" text-anchor="middle">${escapeMarkup(chart.x.label)}</text>`,
    `<text transform="translate(16 ${(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle">${escapeMarkup(chart.y.label)}</text>`,
    `<svg x="${LEFT - 4}" y="${TOP - 4}" width="${width}" height="${height}" viewBox="${LEFT - 4} ${TOP - 4} ${width} ${height}">`,
    ...curves,
    '</svg>',
  ].join('\n');
}

/** Line charts, two to a row, over one legend, as an SVG that stands alone or goes inside HTML. */
export function figureSvg(title: string, charts: Chart[]): string {
  const columns = Math.min(2, charts.length);
  const legendTop = Math.ceil(charts.length / columns) * HEIGHT + 12;
  const keys = [
    ...new Map(charts.flatMap((chart) => chart.series).map((each) => [each.label, each])).values(),
  ];
  const keysPerRow = 2 * columns;
  const legend = keys.map((series, i) => {
    const x = 24 + (i % keysPerRow) * (WIDTH / 2 - 6);
    const y = legendTop + Math.floor(i / keysPerRow) * LEGEND_ROW;
    const sample = draw(
      series,
      [
        [x, y],
        [x + 22, y],
      ],
      [[x + 11, y]],
    );
    return `${sample}<text x="${x + 28}" y="${y + 4}">${escapeMarkup(series.label)}</text>`;
  });
  const [width, height] = [columns * WIDTH, legendTop + Math.ceil(keys.length / keysPerRow) * LEGEND_ROW];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${escapeMarkup(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...charts.map(
      (chart, i) =>
        `<g transform="translate(${(i % columns) * WIDTH} ${Math.floor(i / columns) * HEIGHT})">\n${panel(chart)}\n</g>`,
    ),
    ...legend,
    '</svg>\n',
  ].join('\n');
}
