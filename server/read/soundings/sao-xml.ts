// SAO XML 5, which newer Digisondes write.
import { FormatError } from '../../../shared/errors.js';
import { nmF2FromFoF2 } from '../../../shared/reconstruction/peak.js';
import { reportCutOff } from '../cut-off.js';
import type { Format, Observation, RecordSink } from '../format.js';
import { timeOf } from '../json.js';
import type { Column } from '../table/columns.js';
import { isMissing, tidyLongitude } from '../table/numbers.js';
import { COLUMNS } from '../table/table.js';
import { convert, unitFactor } from '../table/units.js';
import { headText, readText } from '../text.js';
import { numberIn } from '../words.js';
import { type XmlElement, readElements } from '../xml-elements.js';
import { ionosondeOfFile } from './ionosonde-name.js';
import { MANUAL_SCALING, isLimit, limitReason, scoreOfLevel } from './quality.js';
import { type Characteristic, LEVEL_FLAG, NO_READING, addBottomside, isScaled } from './sounding.js';

/** URSI's numbers. That of TEC, 71, is left out: it includes a modelled topside. */
const IDS: Record<Characteristic, string> = { foF2: '00', hmF2: '92', scaleF2: '69', b0: 'D0', b1: 'D1' };
const SCORE_NAME = /^(?:cs|c-?score|(?:\w+ ?)?confidence(?: ?score)?)$/i;

/** In the column's own unit. NaN where the number or its unit is not understood. */
function valueIn(column: Column, text: string | undefined, units = ''): number {
  const value = numberIn(text?.trim());
  return isScaled('foF2', value) ? convert(value, unitFactor(units, column) ?? NaN) : value;
}

function addCharacteristics(
  record: Observation,
  elements: XmlElement[],
  line: number,
  sink: RecordSink,
): void {
  // A <Modeled> one is no measurement.
  const scaled = elements
    .filter(({ name }) => name === 'ursi' || name === 'custom')
    .map(({ attributes }) => attributes);
  for (const [key, id] of Object.entries(IDS) as [Characteristic, string][]) {
    const found =
      scaled.find(({ name }) => name?.toLowerCase() === key.toLowerCase()) ??
      scaled.find((other) => other.id?.padStart(2, '0') === id && (!other.name || key === 'hmF2'));
    if (!found || isMissing(found.val?.trim() ?? '')) continue;
    const value = valueIn(COLUMNS[key], found.val, found.units);
    if (Number.isNaN(value)) sink.skip(`${key} is not a number in a known unit`, line);
    else if (isLimit(found.ql)) sink.skip(limitReason(key), line);
    else if (isScaled(key, value)) record[key] = value;
  }
}

/** The format has no field for it, so each program has found its own place. NaN if one is stated but unreadable. */
function confidenceOf(elements: XmlElement[]): number | undefined {
  if (elements[0].attributes.scalertype?.toLowerCase() === 'manual') return MANUAL_SCALING;
  for (const { name, attributes, text } of elements) {
    const stated = SCORE_NAME.test(attributes.name ?? '')
      ? attributes.val
      : (Object.entries(attributes).find(([key]) => SCORE_NAME.test(key))?.[1] ??
        (SCORE_NAME.test(name)
          ? (attributes.val ?? text)
          : /confidence(?: score)?\s*[:=]\s*(-?\d+)/i.exec(text)?.[1]));
    if (stated?.trim()) return numberIn(stated.replace('%', '').trim());
  }
  const flags = elements.find(({ attributes }) => attributes.artistflags)?.attributes.artistflags ?? '';
  // Either apart, or two columns each as in SAO 4.
  const cells = /\d{3}/.test(flags)
    ? flags.padStart(2 * Math.ceil(flags.length / 2)).match(/../g)
    : flags.match(/\d+/g);
  return scoreOfLevel(Number(cells?.[LEVEL_FLAG - 1]));
}

/** The first vertical profile's table. */
function profileOf(elements: XmlElement[]): { heights: number[]; densities: number[] } {
  const start = elements.findIndex(
    ({ name, attributes: { type = 'vertical' } }) => name === 'profile' && type === 'vertical',
  );
  const end = elements.findIndex(({ name }, index) => name === 'profile' && index > start);
  const parts = start < 0 ? [] : elements.slice(start, end < 0 ? undefined : end);
  const list = (key: string, column: Column, usualUnit: string): number[] | undefined => {
    const part = parts.find(({ name, attributes }) => (attributes.name?.toLowerCase() ?? name) === key);
    return part?.text.match(/\S+/g)?.map((word) => valueIn(column, word, part.attributes.units ?? usualUnit));
  };
  return {
    heights: list('altitudelist', COLUMNS.altitude, 'km') ?? [],
    densities:
      list('plasmafrequency', COLUMNS.foF2, 'MHz')?.map((frequency) => Math.round(nmF2FromFoF2(frequency))) ??
      list('plasmadensity', COLUMNS.ne, 'cm^-3') ??
      [],
  };
}

function readRecord(elements: XmlElement[], fileName: string, line: number, sink: RecordSink): void {
  const {
    starttimeutc = '',
    ursicode,
    stationname,
    geolatitude,
    geolongitude,
    source,
  } = elements[0].attributes;
  if (source?.toLowerCase() === 'model') return sink.skip("the record is a model's, not a sounding", line);
  // Digisondes put the day of the year between the date and the time.
  const time = timeOf(starttimeutc.replace(/ -(\d{3}) /, ' ($1) '));
  if (Number.isNaN(time)) return sink.skip("the sounding's time is missing or is not a real one", line);
  const station = ursicode?.trim().toUpperCase() || ionosondeOfFile(fileName);
  if (!station) return sink.skip('the sounding has no URSI station code', line);

  const record: Observation = { station, time };
  addCharacteristics(record, elements, line, sink);
  if (record.foF2 === undefined && record.hmF2 === undefined) return sink.skip(NO_READING, line);
  const confidence = confidenceOf(elements);
  if (Number.isNaN(confidence)) return sink.skip('the confidence is not a number', line);
  if (confidence !== undefined) record.confidence = confidence;
  addBottomside(record, profileOf(elements), line, sink);
  if (geolatitude || geolongitude) {
    const position = {
      lat: numberIn(geolatitude?.trim()),
      lon: tidyLongitude(numberIn(geolongitude?.trim())),
    };
    if (Number.isNaN(position.lat + position.lon))
      return sink.skip("the station's position cannot be read", line);
    Object.assign(record, position);
    if (stationname) sink.station({ code: station, name: stationname, kind: 'ionosonde', ...position }, line);
  }
  sink.observation(record, line);
}

export const saoXml: Format = {
  name: 'SAO XML',
  recognises: (file) => /^\s*</.test(headText(file)) && /<SAORecord(?:List)?[\s>]/i.test(headText(file)),
  async read(file, sink) {
    const text = (await readText(file)).replace(/<!--[^]*?(?:-->|$)/g, (comment) =>
      comment.replace(/[^\n]/g, ''),
    );
    // Each record is parsed alone, so that a damaged one costs no other.
    const [preamble, ...records] = text.split(/(?=<SAORecord\s)/i);
    if (/^<SAORecord\s/i.test(preamble)) records.unshift(preamble);
    let line = records[0] === preamble ? 1 : preamble.split('\n').length;
    if (records.length === 0) throw new FormatError('the list holds no SAORecord');
    for (const [index, record] of records.entries()) {
      const end = record.search(/<\/SAORecord\s*>/i);
      const elements = end < 0 ? undefined : readElements(record.slice(0, record.indexOf('>', end) + 1));
      if (elements) readRecord(elements, file.name, line, sink);
      else if (end < 0 && index === records.length - 1) reportCutOff(file, sink, line, 'a sounding');
      else sink.skip('the record is not well-formed XML', line);
      line += record.split('\n').length - 1;
    }
  },
};
