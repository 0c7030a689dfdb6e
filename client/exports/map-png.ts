import { h } from '../dom.js';
import { cellWarnings } from '../map/certainty.js';
import { legendNotes, legendUnit, stationKey } from '../map/legend.js';
import { paintField } from '../map/paint-field.js';
import { paintDegrees, paintOutlines } from '../map/paint-geography.js';
import { paintPicks } from '../map/paint-picks.js';
import type { Picture } from '../map/picture.js';
import { projectionOf, type Projection } from '../map/projection.js';
import { mappedStations } from '../map/station-markers.js';
import { paintSymbol, stationSymbol } from '../map/station-symbol.js';
import { FONT, LIGHT_MAP } from '../map/theme.js';
import { BAR_HEIGHT, colourBar } from '../plots/colour-bar.js';
import { textWidth } from '../plots/frame.js';
import type { Scene } from '../state/scene.js';
import { positionOf } from '../state/selection.js';
import { provenanceLines, SIMULATED } from '../text/provenance.js';
import { layerTitle } from '../text/quantities.js';
import { momentText } from '../text/times.js';
import { isForecast } from '../time/coverage.js';
import { gridStem, save } from './save.js';
import { wrap } from './wrap.js';

const [WIDTH, PADDING, HEADER, LINE, BAR_WIDTH] = [900, 20, 48, 17, 400];
/** Image pixels to a drawn one: enough for print. */
const SCALE = 2;
const INK = '#1a222b';

async function barImage(picture: Picture): Promise<HTMLImageElement> {
  const bar = colourBar(picture, BAR_WIDTH);
  Object.assign(bar.style, { color: INK, fontFamily: FONT });
  const image = h('img', {
    src: `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(bar))}`,
  });
  await image.decode();
  return image;
}

function paintMap(
  context: CanvasRenderingContext2D,
  scene: Scene,
  picture: Picture,
  projection: Projection,
): void {
  const stations = mappedStations(scene);
  const pixels = stations.map(positionOf).map(projection.point);
  context.save();
  context.translate(0, HEADER);
  context.clip(new Path2D(`M0 0H${WIDTH}V${projection.height}H0Z`));
  paintField(context, projection, picture, scene.view.hide, LIGHT_MAP, pixels);
  paintOutlines(context, projection, scene.basemap);
  paintDegrees(context, projection, LIGHT_MAP);
  stations.forEach(({ properties: { kind, state } }, i) =>
    paintSymbol(context, stationSymbol(kind, state), ...pixels[i]),
  );
  paintPicks(context, projection, scene, null);
  context.restore();
}

/** Saves the map as a figure with its title, time, legend and sources. */
export async function saveMapPng(scene: Scene): Promise<void> {
  const picture = scene.picture!;
  const { fields } = picture;
  const projection = projectionOf(scene.visible, WIDTH);
  const lines = [
    ...provenanceLines(fields, scene.view),
    ...cellWarnings(picture),
    ...legendNotes(scene, picture).map(({ swatch, text }) =>
      swatch === 'hatching' ? `Hatched: ${text}` : text,
    ),
    `topside ${scene.config.version}. Plate carrée; coasts and borders from Natural Earth.`,
  ].flatMap((note) => wrap(note, WIDTH - 2 * PADDING, 12));
  const legendTop = HEADER + Math.ceil(projection.height) + 16;
  const height = legendTop + BAR_HEIGHT + lines.length * LINE + PADDING;
  const canvas = h('canvas', { width: WIDTH * SCALE, height: height * SCALE });
  const context = canvas.getContext('2d')!;
  context.scale(SCALE, SCALE);
  Object.assign(context, { fillStyle: '#fff' }).fillRect(0, 0, WIDTH, height);
  paintMap(context, scene, picture, projection);

  const forecast = isForecast(scene.times, fields);
  const write = (
    text: string,
    x: number,
    y: number,
    font: string,
    textAlign: CanvasTextAlign = 'left',
  ): void =>
    Object.assign(context, { font: `${font} ${FONT}`, fillStyle: INK, textAlign }).fillText(text, x, y);
  write(
    layerTitle(picture) + (fields.sources.simulated ? ' (simulated)' : forecast ? ' (forecast)' : ''),
    PADDING,
    31,
    '600 18px',
  );
  write(momentText(fields.time), WIDTH - PADDING, 31, '16px', 'right');
  if (picture.extent) {
    context.drawImage(await barImage(picture), PADDING - 12, legendTop, BAR_WIDTH, BAR_HEIGHT);
    write(legendUnit(picture), PADDING + BAR_WIDTH - 10, legendTop + 10, '12px');
  }
  let right = WIDTH - PADDING;
  for (const [kind, state, label] of stationKey(scene).toReversed()) {
    write(label, right, legendTop + 10, '11px', 'right');
    right -= textWidth(label) + 11;
    paintSymbol(context, stationSymbol(kind, state), right, legendTop + 6);
    right -= 16;
  }
  lines.forEach((line, i) => {
    write(line, PADDING, legendTop + BAR_HEIGHT + (i + 1) * LINE, line === SIMULATED ? '700 12px' : '12px');
  });
  const png = await new Promise<Blob | null>((made) => canvas.toBlob(made));
  if (!png) throw new Error('The browser could not make an image of this size.');
  save(png, gridStem(picture.layer, picture.compare, fields.time), 'png', fields.sources.simulated);
}
