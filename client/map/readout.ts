import { wrapLongitude, type GridGeometry, type Position } from '../../shared/raster/grid.js';
import { STATUS_TEXT, STATUSES } from '../../shared/reconstruction/status.js';
import { fill, h } from '../dom.js';
import { estimateText, placeText } from '../text/quantities.js';
import { hasSigma } from './certainty.js';
import { cellAt, solveSlice, unitOf, type Picture } from './picture.js';

/** Shows the value at a position, to the digits that its sigma allows, or why there is none. */
export function drawReadout(element: HTMLElement, picture: Picture | null, at: Position | null): void {
  const mapped = picture && at && cellAt(picture.geometry, at);
  element.hidden = !mapped;
  if (!mapped) return;
  const point: GridGeometry = { bbox: [at.lon, at.lat, at.lon, at.lat], step: 0, columns: 1, rows: 1 };
  const {
    values: [value],
    status,
  } = solveSlice(picture, point);
  const sigma = hasSigma(picture) ? solveSlice(picture, point, true).values[0] : NaN;
  fill(
    element,
    Number.isNaN(value)
      ? h('span', { className: 'value masked' }, STATUS_TEXT[STATUSES[status[0]]])
      : h('data', { className: 'value', value: String(value) }, estimateText(value, sigma, unitOf(picture))),
    ' ',
    h('span', { className: 'muted' }, placeText({ ...at, lon: wrapLongitude(at.lon) })),
  );
}
