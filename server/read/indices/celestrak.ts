// CelesTrak's space weather files, as text and as CSV. Only the observed F10.7, adjusted to 1 AU, is read.
import { FormatError } from '../../../shared/errors.js';
import type { Format, RecordSink } from '../format.js';
import { calendarDay } from '../table/calendar.js';
import { findTextHeader } from '../table/header.js';
import { openTables } from '../table/table.js';
import { headText } from '../text.js';
import { eachLine, numberIn } from '../words.js';

/** Of the words on an observed day's line: their number, and the places of the flux and of its qualifier. */
const [WORDS, FLUX, QUALIFIER] = [33, 26, 27];
/** Qualifiers from this up mark a value that was interpolated. */
const INTERPOLATED = 2;

const CSV = {
  columns: { flux: { names: ['F10.7_ADJ'] }, type: { type: 'text', names: ['F10.7_DATA_TYPE'] } },
  required: [['time'], ['flux'], ['type']],
  time: 'dates',
} as const;

function noteRest(sink: RecordSink, interpolated: number): void {
  sink.note('Predictions were not read.');
  if (interpolated > 0) sink.note(`CelesTrak interpolated ${interpolated} of the observed days.`);
}

export const celestrakText: Format = {
  name: 'CelesTrak solar indices',
  recognises: (file) => /^[ \t]*DATATYPE\s+CssiSpaceWeather/m.test(headText(file).slice(0, 2000)),
  async read(file, sink) {
    let [observing, ended, interpolated] = [false, false, 0];
    await eachLine(file, ({ number, text }) => {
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
        sink.solarFlux(day, flux);
      }
    });
    if (!ended) throw new FormatError('the file is cut off: it has no END OBSERVED line');
    noteRest(sink, interpolated);
  },
};

export const celestrakCsv: Format = {
  name: 'CelesTrak solar indices (CSV)',
  recognises: (file) =>
    /F10.{0,2}7.?ADJ/i.test(headText(file)) && findTextHeader(headText(file), CSV)?.lacking.length === 0,
  async read(file, sink, { dateOrder }) {
    const [table] = await openTables(file, CSV, { dateOrder });
    let interpolated = 0;
    for await (const rows of table.batches()) {
      for (const { line, values, problems } of rows) {
        const type = values.type?.toUpperCase();
        if (type === 'PRD' || type === 'PRM') continue;
        if (problems) sink.skip(problems[0].reason, line);
        else if (values.time === undefined || values.flux === undefined || (type !== 'OBS' && type !== 'INT'))
          sink.skip('the row is not an observed day with its F10.7', line);
        else {
          if (type === 'INT') interpolated++;
          sink.solarFlux(values.time, values.flux);
        }
      }
    }
    noteRest(sink, interpolated);
  },
};
