// NOAA's GloTEC: one epoch of a model that assimilates GNSS and occultation TEC, as GeoJSON points.
import { FormatError, LimitError } from '../../../shared/errors.js';
import type { Format, TecMap } from '../format.js';
import { fieldsOf, headJson, numberOf, readJson, timeOf } from '../json.js';

const MAX_NODES = 1_000_000;
/** GloTEC's own steps in degrees, for an axis with one node. */
const [LON_STEP, LAT_STEP] = [5, 2.5];

interface Cell {
  lat: number;
  lon: number;
  /** NaN where there is none. */
  tec: number;
  modelOnly: boolean;
}

function readCell(feature: unknown): Cell | undefined {
  const fields = fieldsOf(feature);
  const coordinates = fieldsOf(fields.get('geometry')).get('coordinates');
  const [lon = NaN, lat = NaN] = Array.isArray(coordinates) ? coordinates.map(numberOf) : [];
  if (!(Math.abs(lat) <= 90 && lon >= -180 && lon <= 360)) return undefined;
  const properties = fieldsOf(fields.get('properties'));
  const tec = numberOf(properties.get('tec'));
  const flag = properties.has('quality_flag') ? numberOf(properties.get('quality_flag')) : 1;
  // Sixteen digits would make the map five times as large. No cell of a model holds nothing, so 0 is a filler.
  return { lat, lon, tec: tec ? Math.round(tec * 100) / 100 : NaN, modelOnly: !(flag! > 0) };
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** The coarsest even axis that has all the values, to a thousandth of a degree. */
function axisOf(values: number[], usualStep: number): { least: number; step: number; count: number } {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const thousandths = values.reduce(
    (step, value) => commonDivisor(Math.round((value - least) * 1000), step),
    0,
  );
  const step = thousandths / 1000 || usualStep;
  return { least, step, count: Math.round((most - least) / step) + 1 };
}

function toMap(time: number, cells: Cell[]): TecMap {
  const {
    least: west,
    step: lonStep,
    count: columns,
  } = axisOf(
    cells.map(({ lon }) => lon),
    LON_STEP,
  );
  const {
    least: south,
    step: latStep,
    count: rows,
  } = axisOf(
    cells.map(({ lat }) => lat),
    LAT_STEP,
  );
  if (columns * rows > MAX_NODES)
    throw new LimitError(`the cells lie on no grid of at most ${MAX_NODES} nodes`);
  const north = south + (rows - 1) * latStep;
  const [tec, modelOnly] = [new Float32Array(columns * rows).fill(NaN), new Uint8Array(columns * rows)];
  for (const cell of cells) {
    const node = Math.round((north - cell.lat) / latStep) * columns + Math.round((cell.lon - west) / lonStep);
    tec[node] = cell.tec;
    modelOnly[node] = Number(cell.modelOnly);
  }
  return {
    time,
    west,
    north,
    lonStep,
    latStep,
    columns,
    rows,
    tec,
    ...(modelOnly.includes(1) && { modelOnly }),
  };
}

export const glotec: Format = {
  name: 'GloTEC',
  recognises(file) {
    const text = headJson(file);
    return (
      text.startsWith('{') &&
      /"features"\s*:/.test(text) &&
      /"tec"\s*:/i.test(text) &&
      /"(?:quality_flag|time_tag)"\s*:/.test(text)
    );
  },
  async read(file, sink) {
    const fields = fieldsOf(await readJson(file, sink));
    const named = timeOf(/\d{8}T\d{6}Z?(?=[^/\\]*$)/.exec(file.name)?.[0]);
    const time = fields.has('time_tag') ? timeOf(fields.get('time_tag')) : named;
    if (Number.isNaN(time)) throw new FormatError('the file has no time_tag such as 2024-03-01T10:05:00Z');
    if (named && named !== time)
      sink.warn("The time in the file's name is not its time_tag, which was used.");

    const features = fields.get('features');
    const cells = (Array.isArray(features) ? features : []).flatMap((feature, index) => {
      const cell = readCell(feature);
      if (!cell || Number.isNaN(cell.tec)) sink.skip('the cell has no position, or no TEC', index + 1);
      return cell ?? [];
    });
    if (!cells.some(({ tec }) => tec > 0)) throw new FormatError('no cell has a position and a TEC');
    const modelled = cells.filter(({ modelOnly }) => modelOnly).length;
    sink.tecMaps({ centre: 'NOAA', product: 'realtime', maps: [toMap(time, cells)] });
    sink.note('Taken as a real-time map. Its NmF2 and hmF2 were not read: they are a model, not soundings.');
    if (modelled === cells.length)
      sink.warn('No cell has a measurement behind it: the whole map is a model.');
    else if (modelled > 0)
      sink.note(
        `${modelled} of its ${cells.length} cells have no measurement behind them, and count as a model.`,
      );
  },
};
