// Where and when to show what was just stored.
import type { FileReport, StationsReply, TimesReply } from '../../shared/api.js';
import { contains, widthOf, type Bbox } from '../../shared/raster/grid.js';
import { openStation } from '../state/selection.js';
import type { View } from '../state/view.js';
import { onEarth, snapped, wrappedBbox } from '../state/viewport.js';
import { momentText } from '../text/times.js';
import { timeToShow } from '../time/coverage.js';

/** Degrees of map around new data. */
const MARGIN = 5;

export const NOTHING_TO_MAP =
  'The map stays as it is: there are no measurements here to show. Indices and station lists serve other data.';

/** The newest of these files that can be mapped, and a time at which it has data. */
export function newestArrival(
  files: FileReport[],
  times: TimesReply,
): { file: FileReport; time: number } | null {
  const dated = files
    .filter(({ from, to, bbox, outcome }) => from && to && bbox && outcome !== 'failed')
    .sort((a, b) => Date.parse(b.to!) - Date.parse(a.to!));
  for (const file of dated) {
    const time = timeToShow(times, Date.parse(file.from!), Date.parse(file.to!));
    if (time !== null) return { file, time };
  }
  return null;
}

/** The change that brings an area into view. There is none where it is in view, or holds all that is. */
export function viewOfArea(area: Bbox, visible: Bbox): Partial<View> {
  const holds = (outer: Bbox, inner: Bbox): boolean =>
    widthOf(inner) <= widthOf(outer) &&
    contains(outer, { lat: inner[1], lon: inner[0] }) &&
    contains(outer, { lat: inner[3], lon: inner[2] });
  if (holds(visible, area) || holds(area, visible)) return {};
  const [west, south, , north] = area;
  const around: Bbox = [west - MARGIN, south - MARGIN, west + widthOf(area) + MARGIN, north + MARGIN];
  return { camera: null, bbox: wrappedBbox(snapped(onEarth(around), 1)) };
}

/** The change that shows a file, with a lone station opened, and what to tell the user. */
export function arrivalView(
  { file, time }: { file: FileReport; time: number },
  { features }: Pick<StationsReply, 'features'>,
  { view, visible }: { view: View; visible: Bbox },
): { change: Partial<View>; message: string } {
  const stations = features.filter(({ properties }) => file.stations.includes(properties.code));
  const unused = stations.every(({ properties }) => properties.state !== 'used')
    ? stations[0]?.properties
    : undefined;
  const why = unused
    ? `, but ${unused.code} is ${unused.state}${unused.reason ? `: ${unused.reason}` : ''}`
    : '';
  return {
    change: {
      time,
      // Either list could keep the new stations off the map.
      stations: [],
      exclude: view.exclude.filter((code) => !file.stations.includes(code)),
      ...viewOfArea(file.bbox!, visible),
      ...(stations.length === 1 && openStation(stations[0])),
    },
    message: `The map shows ${momentText(time)}${why.replace(/\.$/, '')}.`,
  };
}
