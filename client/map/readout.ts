import { fill, h } from '../dom.js';
import { cellCentre, type Position } from '../../shared/raster/grid.js';
import { LAYERS } from '../../shared/raster/layers.js';
import { STATUS_TEXT, STATUSES } from '../../shared/reconstruction/status.js';
import { placeText, quantityText } from '../text/quantities.js';
import { cellAt, type Picture } from './picture.js';

/** Shows the value of the cell at a position, or why it has none. */
export function drawReadout(element: HTMLElement, picture: Picture | null, at: Position | null): void {
  const cell = picture && at && cellAt(picture.geometry, at);
  element.hidden = !cell;
  if (!cell) return;
  const index = cell[0] * picture.geometry.columns + cell[1];
  const value = picture.values[index];
  fill(
    element,
    Number.isNaN(value)
      ? h('span', { className: 'value masked' }, STATUS_TEXT[STATUSES[picture.status[index]]])
      : h('strong', { className: 'value' }, quantityText(value, LAYERS[picture.layer].unit)),
    ' ',
    h('span', { className: 'muted' }, placeText(cellCentre(picture.geometry, ...cell))),
  );
}
