import { extent, line, scaleLinear } from 'd3';
import { QUANTITIES, type Sample, type StationDayReply } from '../../shared/api.js';
import { LAYERS } from '../../shared/raster/layers.js';
import { formatDate, startOfDay } from '../../shared/time.js';
import { PLOT_COLOURS } from '../map/theme.js';
import { INPUT_LABELS } from '../text/quantities.js';
import { SIMULATED } from '../text/provenance.js';
import { addNowLine } from './day-figure.js';
import {
  addAxes,
  addKey,
  addLine,
  createSvg,
  dayAxis,
  finish,
  MARGIN,
  type Figure,
  type Pen,
} from './frame.js';

const BACKGROUND: Pen = { colour: 'currentColor', opacity: 0.55, dash: '5 4' };
const MEASURED: Pen = { colour: PLOT_COLOURS.measured, width: 3.4, dash: '0 7' };
const UNTRUSTED: Pen = { ...MEASURED, colour: PLOT_COLOURS.untrusted };

/** A station's day of measurements against what the map would show there without stations. */
export function stationFigure(reply: StationDayReply, time: number): Figure {
  const { station, observations, background, simulated, backgroundSource } = reply;
  const day = startOfDay(Date.parse(background[0]?.time ?? observations[0]?.time) || time);
  const measured = QUANTITIES.filter((quantity) => observations.some((sample) => sample[quantity] !== null));
  const quantities = measured.length > 0 ? measured : ([station.kind === 'gnss' ? 'tec' : 'foF2'] as const);
  const title = `${`${station.code} ${station.name}`.trim()}, ${formatDate(day)}`;
  const key = [
    {
      label: observations.length === 0 ? 'No measurements on this day' : simulated ? 'Simulated' : 'Measured',
      pen: MEASURED,
    },
    ...(observations.every(({ trusted }) => trusted)
      ? []
      : [{ label: 'Low confidence, not used', pen: UNTRUSTED }]),
    { label: 'Background', pen: BACKGROUND },
  ];
  return {
    name: `station-${station.code}-${formatDate(day)}`,
    title,
    notes: [
      ...(simulated ? [SIMULATED] : []),
      `Background: the map without stations. Its TEC: ${backgroundSource}`,
    ],
    draw(width): SVGSVGElement {
      const svg = createSvg(width, `Measurements and background at ${title}`);
      const axis = dayAxis(day, width);
      const height = quantities.length > 1 ? 112 : 170;
      quantities.forEach((quantity, row) => {
        const having = <T extends Sample>(samples: T[]): T[] =>
          samples.filter((sample) => sample[quantity] !== null);
        const [least = 0, most = 1] = extent([...observations, ...background], (sample) => sample[quantity]);
        const y = scaleLinear(
          [least, most],
          [MARGIN.top + (row + 1) * height - 28, MARGIN.top + row * height],
        ).nice(3);
        const label = `${INPUT_LABELS[quantity]} (${LAYERS[quantity].unit})`;
        const last = row === quantities.length - 1;
        addAxes(
          svg,
          { ...axis, label: last ? axis.label : '' },
          { scale: y, label, ticks: y.ticks(3), text: y.tickFormat(3) },
        );
        const at = (sample: Sample): [number, number] => [
          axis.scale(Date.parse(sample.time)),
          y(sample[quantity]!),
        ];
        addLine(svg, line()(having(background).map(at)), BACKGROUND).attr(
          'data-curve',
          `${quantity} background`,
        );
        for (const trusted of [true, false]) {
          const dots = having(observations).filter((sample) => sample.trusted === trusted);
          const d = dots.map((sample) => `M${at(sample).map((pixel) => pixel.toFixed(1))}h0`).join('');
          addLine(svg, d, { ...(trusted ? MEASURED : UNTRUSTED), width: 2.6, dash: undefined })
            .attr('stroke-linecap', 'round')
            .attr('data-curve', `${quantity} ${trusted ? 'measured' : 'untrusted'}`);
        }
      });
      const bottom = MARGIN.top + quantities.length * height - 28;
      addNowLine(svg, axis.scale, time, bottom);
      return finish(svg, addKey(svg, key, bottom + MARGIN.bottom + 2));
    },
  };
}
