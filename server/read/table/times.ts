import { FormatError } from '../../../shared/errors.js';
import { DAY } from '../../../shared/time.js';
import { optionName, type ReadOptions } from '../format.js';
import { calendarDay, fromDecimal, fullYear, MJD_EPOCH, ordinalDay, timeOfDay } from './calendar.js';
import { CLOCK_FORMS, type ClockForm, clockInForm, findClockForm } from './clock.js';
import { type DateOrder, dayInOrder, describeOrder, findDateOrder, possibleOrders } from './date-order.js';
import { isMissing } from './numbers.js';
import { type Cell, quoted, type Sheet, Survey, Unreadable } from './sheet.js';
import { monthNumber, plainReading, readDecimal, readStamp, type Stamp, stampAt } from './stamp.js';
import type { TimeColumn, TimeColumns } from './time-columns.js';
import { parseZone, type Zone, zoneNamed } from './zones.js';

const NOT_A_TIME = new Unreadable('is not a date and time such as 2019-04-05T10:00:00Z');
const NO_SUCH_TIME = new Unreadable('is a date or a time of day that does not exist');
const NO_CLOCK = new Unreadable('has no time of day');
const LOCAL_IN_TITLE = /\b(?:SAST|[Ll]ocal [Tt]ime|(?:UTC?|GMT) ?[+-] ?0?[1-9])/;

export interface TimeSource {
  columns: TimeColumns;
  sheet: Sheet;
  /** The lines above the header. */
  title: string;
  /** Whether rows stand for whole days. */
  daily: boolean;
  options: ReadOptions;
  note(text: string): void;
}

/** Room for each half minute of a day. */
const REMEMBERED_CELLS = 3000;

/** Rows share their dates and times of day, and reading those is the slow part. */
function stampReader(): (cell: Cell) => Stamp | undefined {
  const known = new Map<Cell, Stamp | undefined>();
  return (cell) => {
    if (known.size > REMEMBERED_CELLS) known.clear();
    return known.get(cell) ?? known.set(cell, readStamp(cell)).get(cell);
  };
}

/** A spreadsheet may write a year as it does any number, such as 2,024 or 2 024.00. */
function ungrouped(year: Cell): Cell {
  return typeof year === 'string' && year.length > 4 ? year.replace(/^([12])[.,'’\s](?=\d{3})/, '$1') : year;
}

/** Reads the time of each row, from one column or several. */
export class TimeReader {
  readonly used: TimeColumn[];
  private readonly single?: number;
  private readonly zones = new Map<Cell, Zone | undefined>();
  private defaultZone?: Zone;
  private last?: { cells: Cell[]; time: number | undefined | Unreadable };
  private readonly order: Survey<DateOrder>;
  private readonly clockForm: Survey<ClockForm>;
  private readonly anyClock: Survey<boolean>;
  private readonly dateStamp = stampReader();
  private readonly clockStamp = stampReader();

  constructor(private readonly source: TimeSource) {
    const { columns, sheet, note } = source;
    this.used = Object.values(columns)
      .filter(Boolean)
      .sort((a, b) => a.index - b.index);
    this.single = this.used.length === 1 ? columns.stamp?.index : undefined;
    this.order = new Survey(async () => {
      const { order, shownBy } = await findDateOrder(sheet, columns.stamp!.index, source.options);
      if (shownBy) note(`Dates were read ${describeOrder(order)}, as ${shownBy} shows.`);
      return order;
    });
    this.clockForm = new Survey(async () => {
      const form = await findClockForm(sheet, columns.clock!);
      note(`The numbers in "${columns.clock!.heading.text}" were read as ${CLOCK_FORMS[form]}.`);
      return form;
    });
    this.anyClock = new Survey(async () => {
      for await (const rows of sheet.rows())
        if (rows.some(({ cells }) => this.readDate(cells)?.clock !== undefined)) return true;
      return false;
    });
  }

  /** Undefined where the row gives none. */
  read(cells: Cell[], line: number): number | undefined | Unreadable {
    const only = this.single === undefined ? undefined : cells[this.single];
    if (typeof only === 'string') {
      const reading = plainReading(only);
      if (!Number.isNaN(reading)) return only.length === 20 ? reading : this.inZone(reading, cells);
    }
    // In a table by time, thousands of rows may share one.
    const { last } = this;
    if (last && this.used.every(({ index }) => cells[index] === last.cells[index])) return last.time;
    this.last = { cells, time: this.readAnew(cells, line) };
    return this.last.time;
  }

  private readAnew(cells: Cell[], line: number): number | undefined | Unreadable {
    if (this.used.every(({ index }) => isMissing(cells[index] ?? ''))) return undefined;
    const date = this.readDate(cells);
    if (!date || (date.day === undefined && !date.parts))
      return date ? new Unreadable('has no date') : NOT_A_TIME;
    const day = date.parts ? this.settle(date.parts, cells, line) : date.day!;
    const time = this.source.columns.clock && !date.clock ? this.readClock(cells) : date;
    if (time instanceof Unreadable) return time;
    if (time.clock === undefined && !this.source.daily) this.allowMidnight(cells, line);
    const reading = day + (time.clock ?? 0);
    if (Number.isNaN(reading)) return NO_SUCH_TIME;
    const offset = time.offset ?? date.offset;
    return offset === undefined ? this.inZone(reading, cells) : reading - offset;
  }

  /** The row's cells of time, for a message. */
  text(cells: Cell[]): string {
    return this.used
      .map(({ index }) => cells[index] ?? '')
      .join(' ')
      .trim();
  }

  private readDate(cells: Cell[]): Stamp | undefined {
    const { stamp, unix, mjd, year, month, day, doy } = this.source.columns;
    if (stamp) return this.dateStamp(cells[stamp.index] ?? '');
    const [count, decimals] = readDecimal(cells[(unix ?? mjd ?? doy ?? day)!.index] ?? '');
    if (Number.isNaN(count)) return undefined;
    if (unix) return stampAt(Math.round(count < 1e11 ? count * 1000 : count), 0);
    const whole = Math.floor(count);
    let start = stampAt(MJD_EPOCH + whole * DAY).day;
    if (year) {
      const years = fullYear(readDecimal(ungrouped(cells[year.index] ?? ''))[0]);
      const months = month && String(cells[month.index] ?? '');
      start =
        months === undefined
          ? ordinalDay(years, whole)
          : calendarDay(years, monthNumber(months) || readDecimal(months)[0], whole);
    }
    // A column of its own gives the time of day more exactly than the fraction does.
    if (count === whole || this.source.columns.clock) return { day: start };
    return { day: start, clock: fromDecimal(count - whole, DAY, decimals) };
  }

  private readClock(cells: Cell[]): Stamp | Unreadable {
    const { clock, minute, second } = this.source.columns;
    const cell = cells[clock!.index] ?? '';
    if (isMissing(cell)) return NO_CLOCK;
    const [value] = readDecimal(cell);
    if (Number.isNaN(value)) {
      const stamp = this.clockStamp(cell);
      return stamp?.clock === undefined ? NOT_A_TIME : stamp;
    }
    if (!minute) return { clock: clockInForm(cell, this.clockForm.finding) };
    const [minutes] = readDecimal(cells[minute.index] ?? '');
    const [seconds] = readDecimal((second && cells[second.index]) || 0);
    // Decimal hours already hold the minutes.
    return {
      clock: Number.isInteger(value) ? timeOfDay(value, minutes, seconds) : clockInForm(cell, 'hours'),
    };
  }

  private settle(parts: [number, number, number], cells: Cell[], line: number): number {
    const { options, columns } = this.source;
    const given = options.dateOrder ?? columns.stamp!.order;
    const day = dayInOrder(parts, given ?? this.order.finding);
    if (!given || !Number.isNaN(day) || possibleOrders(parts).length === 0) return day;
    throw new FormatError(
      `line ${line}: ${quoted(this.text(cells))} is no date when read ${describeOrder(given)}; give ${optionName(options, 'dateOrder')} ${possibleOrders(parts)[0]}, or write all dates alike`,
    );
  }

  /** Spreadsheets leave out a time of 00:00, but a table with no time of day at all is not of midnights. */
  private allowMidnight(cells: Cell[], line: number): void {
    if (!this.anyClock.finding)
      throw new FormatError(
        `line ${line}: ${quoted(this.text(cells))} has no time of day, nor has any other row; add it, or a column "time" or "hour"`,
      );
    this.source.note('A date with no time of day was read as 00:00.');
  }

  private inZone(reading: number, cells: Cell[]): number | Unreadable {
    const column = this.source.columns.zone;
    const name = (column && cells[column.index]) ?? '';
    if (name !== '' && !this.zones.has(name) && this.zones.size < 1000)
      this.zones.set(name, zoneNamed(String(name).replace(/^\d/, '+$&')));
    const zone = name === '' ? (this.defaultZone ??= this.findZone()) : this.zones.get(name);
    if (!zone) return new Unreadable('is in a zone that is not known');
    const time = zone(reading);
    return Number.isNaN(time)
      ? new Unreadable('falls in the hour when the clocks change; give its offset from UTC')
      : time;
  }

  /** The zone of times that carry none: the heading's, else the option's, else UTC. */
  private findZone(): Zone {
    const { columns, title, options, note } = this.source;
    // An index's day is UT wherever the user is.
    if (this.source.daily && !columns.clock) return (reading) => reading;
    const column = [columns.clock, ...this.used].find((own) => own?.zone ?? own?.unknown);
    const said = column?.zone === 'GPS' ? 'UTC' : column?.zone;
    const named = said && !column?.unknown ? zoneNamed(said) : undefined;
    if (named) {
      note(`Times were read as ${said}, from the heading "${column!.heading.text}".`);
      if (column!.zone === 'GPS') note('GPS time was not corrected for its lead on UTC, 18 s since 2017.');
      return named;
    }
    if (options.timezone) {
      note(`Times without a zone were read as ${options.timezone.trim()}.`);
      return parseZone(options.timezone);
    }
    const hint = column
      ? `the heading "${column.heading.text}"`
      : LOCAL_IN_TITLE.exec(title)?.[0].replace(/.+/, '"$&" above the header');
    if (hint)
      throw new FormatError(
        `${hint} suggests that the times are not UTC; give their zone with ${optionName(options, 'timezone')}, such as SAST or UTC`,
      );
    note(`Times without a zone were read as UTC; ${optionName(options, 'timezone')} says otherwise.`);
    return (reading) => reading;
  }
}
