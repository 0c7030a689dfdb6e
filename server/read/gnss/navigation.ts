// RINEX 2, 3 and 4 navigation.
import { FormatError } from '../../../shared/errors.js';
import type { InputFile } from '../unpack/input-file.js';
import { readEphemeris, type Ephemeris } from './ephemeris.js';
import type { Flaws } from './flaws.js';
import { opensWith, type Reference, type ReferenceFormat } from './format.js';
import { forEachLine, labelOf, numberAt, satelliteName } from './lines.js';

/** A record has one line more, with nothing that is needed. */
const NEEDED_LINES = 7;
/** RINEX 2 gives each system's file a letter of its own. */
const OLD_SYSTEMS: Record<string, string> = { N: 'G', E: 'E', L: 'E', G: 'R', H: 'S' };
/** The messages of RINEX 4 that are laid out as in RINEX 3. */
const KEPLERIAN = /^> EPH (G.. LNAV|E.. [IF]NAV|C.. D[12])/;

/** Galileo renews its orbits every ten minutes. One an hour is kept, of each message and state of health. */
function galileoHour(record: string[], indent: number): string {
  const isFNav = numberAt(record[5], indent + 19, 19, "this record's source") & 2;
  return (
    record[0].slice(0, indent + (indent === 3 ? 11 : 13)) + isFNav + record[6].slice(indent + 19, indent + 38)
  );
}

async function read(file: InputFile, flaws: Flaws, systems: readonly string[]): Promise<Reference> {
  const broadcast: Ephemeris[] = [];
  const hours = new Set<string>();
  let [indent, oldSystem, inHeader, wanted] = [4, '', true, true];
  let record: string[] = [];

  /** A record is known to be whole only when the next begins: one that lacks a line has the rest misplaced. */
  function close(atEnd: boolean): void {
    if (!record.length) return;
    try {
      if (record.length !== NEEDED_LINES + 1 && !(atEnd && record.length === NEEDED_LINES))
        throw new FormatError(`the record before has ${record.length} lines`);
      const satellite = satelliteName(oldSystem + record[0].slice(0, indent - 1));
      const hour = satellite[0] === 'E' ? galileoHour(record, indent) : undefined;
      if (!hour || !hours.has(hour)) broadcast.push(readEphemeris(satellite, record, indent));
      if (hour) hours.add(hour);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      if (atEnd && record.length < NEEDED_LINES) flaws.addCutOff('in a record', 'that record is left out');
      else flaws.add(error.message, 'the record is left out');
    }
    record = [];
  }

  await forEachLine(file, flaws, (line, ended) => {
    if (line[60] === 'R' && labelOf(line) === 'RINEX VERSION / TYPE') {
      inHeader = true;
      close(false);
      const old = numberAt(line, 0, 9, 'the RINEX version') < 3;
      const [type, system] = [line[20].toUpperCase(), line[40]];
      oldSystem = !old ? '' : type === 'N' && 'EC'.includes(system) ? system : OLD_SYSTEMS[type];
      [indent, wanted] = [old ? 3 : 4, true];
    } else if (inHeader) inHeader = labelOf(line) !== 'END OF HEADER';
    else if (line[0] === ' ' && line[1] === ' ') {
      const cut = !ended && record.length < NEEDED_LINES && line.length < indent + 76;
      if (record.length && !cut && line.trim()) record.push(line);
    } else if (line) {
      close(false);
      if (line[0] === '>') wanted = KEPLERIAN.test(line);
      else if (wanted && systems.includes(oldSystem || line[0])) record = [line];
    }
  });
  if (inHeader && !broadcast.length) throw new FormatError('the file is cut off in the middle of its header');
  close(true);
  return { broadcast };
}

export const navigation: ReferenceFormat = {
  name: 'RINEX navigation',
  kind: 'orbits',
  recognises: (start) => opensWith(start, 'RINEX VERSION') && start[20].toUpperCase() in OLD_SYSTEMS,
  read,
};
