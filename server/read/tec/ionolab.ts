// The vertical TEC that the IONOLAB-TEC program writes: a table whose comments name the receiver.
import { FormatError } from '../../../shared/errors.js';
import type { Position } from '../../../shared/raster/grid.js';
import { stationCode } from '../../../shared/station-code.js';
import type { Format } from '../format.js';
import { tidyLongitude } from '../table/numbers.js';
import { COLUMNS, openTables, tableOptions } from '../table/table.js';
import { headText, lineBatches } from '../text.js';
import type { InputFile } from '../unpack/input-file.js';
import { numberIn } from '../words.js';

const SPEC = {
  columns: { tec: COLUMNS.tec },
  required: [['time'], ['tec']],
  time: 'strict',
  machineWritten: true,
} as const;
const RECEIVER = /^[\s"]*#.{0,80}results for \w+ receiver\s+(\w+)(.{0,200})/im;
const POSITION = /lat:\s*([-\d.,]*\d)\s*°?\s*([NS]?)[\s,;"]*lon:\s*([-\d.,]*\d)\s*°?\s*([EW]?)/i;

interface Receiver extends Partial<Position> {
  station: string;
  /** Of the comment that names it. */
  line: number;
}

function readPosition(text: string, line: number): Position | undefined {
  if (!/lat:/i.test(text)) return undefined;
  const [, lat, northward, lon, eastward] = POSITION.exec(text.toUpperCase()) ?? [];
  if (Number.isNaN(numberIn(lat) + numberIn(lon)))
    throw new FormatError(`line ${line}: the receiver's position cannot be read`);
  return {
    lat: northward === 'S' ? -Math.abs(numberIn(lat)) : numberIn(lat),
    lon: tidyLongitude(eastward === 'W' ? -Math.abs(numberIn(lon)) : numberIn(lon)),
  };
}

/** Files that were joined follow one another, each under its own comments. */
async function readReceivers(file: InputFile): Promise<Receiver[]> {
  const receivers: Receiver[] = [];
  let line = 0;
  for await (const lines of lineBatches(file)) {
    for (const text of lines) {
      const [, code, rest] = RECEIVER.exec(text) ?? [];
      line++;
      if (code) receivers.push({ station: stationCode(code), line, ...readPosition(rest, line) });
    }
  }
  return receivers;
}

export const ionolab: Format = {
  name: 'IONOLAB-TEC',
  recognises: (file) => /ionolab/i.test(headText(file)) && RECEIVER.test(headText(file)),
  async read(file, sink, options) {
    if (/^#\s*SatID\b/m.test(headText(file)))
      throw new FormatError(
        "the file holds IONOLAB-STEC's slant TEC, which is not vertical TEC and is not read",
      );
    const receivers = await readReceivers(file);
    const [table] = await openTables(file, SPEC, tableOptions(sink, options));
    let current = 0;
    for await (const rows of table.batches()) {
      for (const { line, values, problems } of rows) {
        while (receivers[current + 1]?.line < line) current++;
        const { station, lat, lon } = receivers[current];
        if (problems) sink.skip(problems[0].reason, line);
        else if (values.time === undefined || values.tec === undefined) sink.skip('the row has no TEC', line);
        else sink.observation({ station, time: values.time, lat, lon, tec: values.tec }, line);
      }
    }
  },
};
