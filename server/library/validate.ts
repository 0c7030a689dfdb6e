import { existsSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { FormatError, ParameterError } from '../../shared/errors.js';
import { parseAltitudes } from '../../shared/number-lists.js';
import { DAY, MINUTE, parseDuration, parseTime, startOfDay } from '../../shared/time.js';
import { TERMS } from '../fetch/terms.js';
import { EMPTY_ARCHIVE } from '../maps/empty-archive.js';
import { Mapper } from '../maps/mapper.js';
import { asText, parseRequest, text } from '../parameter-kinds.js';
import { importOptions } from '../parameters.js';
import { printable } from '../printable.js';
import { readProfiles } from '../read/densities/read-profiles.js';
import { parseZone } from '../read/table/zones.js';
import type { Archive } from '../store/archive.js';
import { openStore } from '../store/store.js';
import { profileReport } from '../validate/profile-report.js';
import { type Report, reportHtml } from '../validate/report.js';
import type { DensityValidation, FileNote, StationValidation } from '../validate/results.js';
import { stationReport } from '../validate/station-report.js';
import { validateProfiles } from '../validate/validate-profiles.js';
import { validateStations } from '../validate/validate-stations.js';
import type { ValidateOptions, ValidateReply } from './validate-types.js';

const MAX_ALTITUDES = 200;

const path = z.string('must be a path').min(1, 'must be a path');
const flag = z.stringbool({ error: 'must be true or false' });

const validateRequest = z
  .strictObject({
    files: z.array(path),
    date: text((date) => startOfDay(parseTime(date, 'date')), 'The UT day of the occultations.'),
    cache: path,
    refresh: flag,
    altitudes: text((list) => [...new Set(parseAltitudes(list, MAX_ALTITUDES))], 'Where to score, km.'),
    timezone: importOptions.shape.timezone,
    dateOrder: importOptions.shape.dateOrder,
    stations: flag,
    from: text((time) => parseTime(time, 'from'), 'The first time.'),
    to: text((time) => parseTime(time, 'to') + (/^[\d-]+$/.test(time) ? DAY - 1 : 0), 'The last time.'),
    every: text((duration) => parseDuration(duration, 'every'), 'The spacing of the times.'),
    html: path,
  })
  .partial();

type Request = z.output<typeof validateRequest>;

export interface ValidateContext {
  db: string;
  /** Hears of each file that cannot be read. The others are still scored. */
  onFailure?(failure: FileNote): void;
  /** Measurements or times scored so far, and how many there are where that is known. */
  onProgress?(done: number, total?: number): void;
}

function check(options: ValidateOptions, db: string): Request {
  const given = asText(options);
  // A file's name may hold a comma, so this list does not pass through text.
  if ('files' in options && options.files !== undefined) given.files = [options.files].flat();
  const request = parseRequest(validateRequest, given);
  const { files = [], date, stations, from, to, every, html, timezone } = request;
  if ([files.length > 0, date !== undefined, stations].filter(Boolean).length !== 1)
    throw new ParameterError('give either files of measured densities, or --date, or --stations');
  if (!stations && (from ?? to ?? every) !== undefined)
    throw new ParameterError('--from, --to and --every go with --stations');
  if (files.length === 0 && (timezone ?? request.dateOrder) !== undefined)
    throw new ParameterError('--timezone and --date-order go with files');
  if (stations && request.altitudes) throw new ParameterError('altitudes: stations have none');
  if (date === undefined && (request.cache !== undefined || request.refresh))
    throw new ParameterError('--cache and --refresh go with --date');
  if (timezone !== undefined) parseZone(timezone);
  if (every! < MINUTE) throw new ParameterError('every: must be 1m or more');
  if (from! > to!) throw new ParameterError('from: is after --to');
  if (html !== undefined && [db, ...files].some((input) => resolve(input) === resolve(html)))
    throw new ParameterError(`html: ${html} is an input, and would be overwritten`);
  if (html !== undefined && !existsSync(dirname(resolve(html))))
    throw new ParameterError(`html: the folder of ${html} does not exist`);
  return request;
}

async function ofDensities(
  { files = [], date, cache, refresh, altitudes, timezone, dateOrder }: Request,
  archive: Archive,
  { onFailure, onProgress }: ValidateContext,
): Promise<DensityValidation> {
  const [failed, notes]: FileNote[][] = [[], []];
  if (date !== undefined) {
    const { downloadOccultations } = await import('./fetch/occultations.js');
    const download = await downloadOccultations(date, { cache, refresh });
    files = [download.path];
    notes.push({ file: download.name, text: TERMS.cosmic });
  }
  const profiles = readProfiles(files, {
    timezone,
    dateOrder,
    onNote: (file, text) => notes.push({ file, text }),
    onFailure(file, text) {
      failed.push({ file, text });
      onFailure?.({ file, text });
    },
  });
  const validation = await validateProfiles(profiles, new Mapper(archive), altitudes, onProgress);
  const { shape, map } = validation;
  if (shape.profiles + map.profiles === 0) {
    const causes = new Set([
      ...(onFailure ? [] : failed.slice(0, 5).map(({ file, text }) => `${file}: ${text}`)),
      ...[...shape.skipped, ...map.skipped].map(({ first, text }) => `${first}: ${text}`),
    ]);
    throw new FormatError(['no profile could be scored', ...causes].map(printable).join('\n  '));
  }
  return { ...validation, failed, notes };
}

function ofStations(request: Request, archive: Archive, { onProgress }: ValidateContext): StationValidation {
  const { from, to, every = 60 * MINUTE } = request;
  return validateStations(archive, { from, to, every, onProgress });
}

export function reportOf(reply: ValidateReply): Report {
  return 'quantities' in reply ? stationReport(reply) : profileReport(reply);
}

/** Scores the store, which it only reads. Where there is none, the climatology is scored and none is created. */
export async function validate(options: ValidateOptions, context: ValidateContext): Promise<ValidateReply> {
  const request = check(options, context.db);
  const store = existsSync(context.db) ? openStore(context.db) : undefined;
  try {
    const reply = await (request.stations ? ofStations : ofDensities)(
      request,
      store ?? EMPTY_ARCHIVE,
      context,
    );
    if (request.html !== undefined) writeFileSync(request.html, reportHtml(reportOf(reply)));
    return reply;
  } finally {
    store?.close();
  }
}
