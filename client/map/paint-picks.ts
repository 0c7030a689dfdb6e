import type { Position } from '../../shared/raster/grid.js';
import { sectionPath } from '../plots/section-path.js';
import type { Scene } from '../state/scene.js';
import { haloText } from './pens.js';
import { pathThrough, type Projection } from './projection.js';
import { paintSymbol } from './station-symbol.js';
import { FONT, PICKED, PIN_COLOURS } from './theme.js';

type Context = CanvasRenderingContext2D;

function paintLine(context: Context, projection: Projection, points: Position[], closed: boolean): void {
  const path = pathThrough(points, projection, closed);
  if (closed) Object.assign(context, { fillStyle: 'rgba(255, 255, 255, 0.22)' }).fill(path);
  Object.assign(context, { strokeStyle: '#fff', lineWidth: 4, lineJoin: 'round' }).stroke(path);
  Object.assign(context, { strokeStyle: PICKED, lineWidth: 2 }).stroke(path);
}

/** What the user has picked or is drawing: the place, the pins, the section and the area. */
export function paintPicks(
  context: Context,
  projection: Projection,
  { view, activity: { drawing } }: Scene,
  pointer: Position | null,
): void {
  const mark = (place: Position, d: string, fill: string): void =>
    paintSymbol(context, [{ d, fill, stroke: '#fff', width: 1.5 }], ...projection.point(place));
  const [square, drop] = ['M-4 -4h8v8h-8Z', 'M0 0L-6 -12A7 7 0 1 1 6 -12Z'];
  if (drawing) {
    paintLine(
      context,
      projection,
      pointer ? [...drawing.points, pointer] : drawing.points,
      drawing.tool === 'area',
    );
    for (const point of drawing.points) mark(point, square, PICKED);
  } else if (view.section && view.panel === 'section') {
    paintLine(context, projection, sectionPath(view.section, 90).places, false);
    Object.assign(context, { font: `700 13px ${FONT}`, textAlign: 'center', textBaseline: 'middle' });
    view.section.forEach((end, i) => {
      mark(end, square, PICKED);
      const [x, y] = projection.point(end);
      haloText(context, 'AB'[i], x, y - 15, '#fff', '#10151c');
    });
  }
  if (view.panel === 'profile') view.pins.forEach((pin, i) => mark(pin, drop, PIN_COLOURS[i]));
  if (view.place && (view.panel === 'profile' || view.panel === 'day')) mark(view.place, drop, PICKED);
}
