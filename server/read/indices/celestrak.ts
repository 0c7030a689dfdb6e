// CelesTrak's space weather files, as text and as CSV. Kp and the observed F10.7, adjusted to 1 AU, are read.
import { reportCutOff } from '../cut-off.js';
import type { Format, RecordSink } from '../format.js';
import { calendarDay } from '../table/calendar.js';
import { plainName } from '../table/heading.js';
import { COLUMNS, hasHeader, openTables, tableOptions } from '../table/table.js';
import { headText } from '../text.js';
import { eachLine, numberIn } from '../words.js';
import { KP_COLUMNS, addDailyKp, kpOfRow } from './daily-kp.js';

/** Of the words on an observed day's line: their number, and the places of the first Kp, the flux and its qualifier. */
const [WORDS, KP, FLUX, QUALIFIER] = [33, 5, 26, 27];
/** Qualifiers from this up mark a value that was interpolated. */
const INTERPOLATED = 2;

const CSV = {
  columns: {
    ...KP_COLUMNS,
    flux: { ...COLUMNS.f107, names: ['F10.7_ADJ'] },
    type: { type: 'text', names: ['F10.7_DATA_TYPE'] },
  },
  required: [['time'], ['flux'], ['type']],
  time: 'dates',
} as const;

/** `tenths` are the day's values of Kp, times ten. */
function addDay(
  sink: RecordSink,
  line: number,
  day: number,
  flux: number | undefined,
  tenths: (number | undefined)[],
): void {
  if (flux === undefined || (COLUMNS.f107.missing as readonly number[]).includes(flux))
    sink.skip('the day has no F10.7', line);
  else sink.solarFlux(day, flux, line);
  const kp = tenths.map((value) =>
    value === undefined || Number.isInteger(value)
      ? value && value / 10
      : void sink.skip('Kp is not a whole number of tenths', line),
  );
  addDailyKp(sink, day, kp, line);
}

function noteRest(sink: RecordSink, interpolated: number): void {
  sink.note('Predictions were not read.');
  if (interpolated > 0) sink.note(`CelesTrak interpolated ${interpolated} of the observed days.`);
}

export const celestrakText: Format = {
  name: 'CelesTrak solar indices',
  recognises: (file) => /^[ \t]*DATATYPE\s+CssiSpaceWeather/m.test(headText(file).slice(0, 2000)),
  async read(file, sink) {
    let [observing, ended, interpolated, last] = [false, false, 0, 1];
    await eachLine(file, ({ number, text }) => {
      last = number;
      if (/^(?:BEGIN|END)\s/.test(text)) {
        observing = /^BEGIN\s+OBSERVED$/.test(text);
        ended = !observing;
      } else if (observing && !text.startsWith('#')) {
        const words = text.split(/\s+/);
        const day = calendarDay(numberIn(words[0]), numberIn(words[1]), numberIn(words[2]));
        const flux = numberIn(words[FLUX]);
        // The qualifier may be blank. A value missing further left would shift a later one into the flux's place.
        const inPlace =
          words.length === WORDS ||
          (words.length === WORDS - 1 && /\./.test(words[FLUX]) && /^\d+$/.test(words[FLUX - 1]));
        if (!inPlace || Number.isNaN(day + flux))
          return sink.skip('the line is not a day of indices', number);
        if (words.length === WORDS && Number(words[QUALIFIER]) >= INTERPOLATED) interpolated++;
        addDay(sink, number, day, flux, words.slice(KP, KP + 8).map(numberIn));
      }
    });
    if (!ended) reportCutOff(file, sink, last, 'its observed days');
    noteRest(sink, interpolated);
  },
};

export const celestrakCsv: Format = {
  name: 'CelesTrak solar indices (CSV)',
  recognises: (file) => hasHeader(file, /F10.{0,2}7.?ADJ/i, CSV),
  async read(file, sink, options) {
    const [table] = await openTables(file, CSV, tableOptions(sink, options));
    let interpolated = 0;
    for await (const rows of table.batches()) {
      for (const { line, values, problems = [] } of rows) {
        const type = plainName(values.type ?? '').toUpperCase();
        if (type === 'PRD' || type === 'PRM') continue;
        for (const { reason } of problems) sink.skip(reason, line);
        if (values.time !== undefined && (type === 'OBS' || type === 'INT')) {
          if (type === 'INT') interpolated++;
          addDay(sink, line, values.time, values.flux, kpOfRow(values));
        } else if (problems.length === 0) sink.skip('the row is not an observed day with its F10.7', line);
      }
    }
    noteRest(sink, interpolated);
  },
};
