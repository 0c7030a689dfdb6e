import { range } from 'd3';
import type { DayReply, Sources } from '../../shared/api.js';
import { DAY, formatDate, startOfDay } from '../../shared/time.js';
import { PICKED } from '../map/theme.js';
import type { View } from '../state/view.js';
import { choicesText, SIMULATED } from '../text/provenance.js';
import { placeText } from '../text/quantities.js';
import { drawCurtain, gapNotes } from './curtain.js';
import { addLine, createSvg, dayAxis, finish, MARGIN, type Figure, type Scale, type Svg } from './frame.js';

const SOURCE_WORDS: Record<Sources['tec' | 'peak' | 'uth'], string> = {
  stations: 'stations',
  ionex: 'TEC map',
  ionosondes: 'ionosondes',
  tec: 'climatology adjusted by TEC',
  climatology: 'climatology',
  given: 'given',
};

/** Sources come and go through a day, so each is given with its share of the steps. */
export function daySources({ steps }: DayReply): string {
  const describe = (input: 'tec' | 'peak' | 'uth'): string => {
    const used = steps.map(({ sources }) => sources[input]);
    const distinct = [...new Set(used)];
    const share = (source: string): number => used.filter((each) => each === source).length / used.length;
    return distinct
      .map(
        (source) =>
          SOURCE_WORDS[source] + (distinct.length > 1 ? ` ${Math.round(100 * share(source))}%` : ''),
      )
      .join(', ');
  };
  return `TEC: ${describe('tec')}; peak: ${describe('peak')}; UTH: ${describe('uth')}`;
}

/** Marks the map's time on a plot of the day. */
export function addNowLine(svg: Svg, x: Scale, time: number, bottom: number): void {
  const [from, to] = x.domain();
  if (time >= from && time <= to)
    addLine(svg, `M${x(time)} ${MARGIN.top}V${bottom}`, { colour: PICKED, width: 1.2 });
}

/** Ne over one place through a UT day. */
export function dayFigure(reply: DayReply, time: number, view: View): Figure & { gaps: string[] } {
  const times = reply.steps.map((step) => Date.parse(step.time));
  const day = startOfDay(times[0]);
  const columns = range(day, day + DAY + 1, times[1] - times[0]).map(
    (moment) => reply.steps[times.indexOf(moment)]?.inputs ?? null,
  );
  const title = `${placeText(reply)}, ${formatDate(day)}`;
  const gaps = gapNotes(
    reply.steps.map(({ inputs }) => inputs),
    view,
  );
  const simulated = reply.steps.some(({ sources }) => sources.simulated);
  return {
    name: `day-${formatDate(day)}`,
    title,
    gaps,
    notes: [...(simulated ? [SIMULATED] : []), daySources(reply), choicesText(view), ...gaps],
    draw(width): SVGSVGElement {
      const svg = createSvg(width, `Electron density against altitude and time at ${title}`);
      const axis = dayAxis(day, width);
      const height = drawCurtain(svg, columns, axis, view);
      addNowLine(svg, axis.scale, time, height - 76);
      return finish(svg, height);
    },
  };
}
