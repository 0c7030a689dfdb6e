// For formats that are a list in JSON.
import { FormatError } from '../../shared/errors.js';
import { reportCutOff } from './cut-off.js';
import type { RecordSink } from './format.js';
import { isMissing } from './table/numbers.js';
import { readStamp } from './table/stamp.js';
import { headText, readText } from './text.js';
import type { InputFile } from './unpack/input-file.js';
import { numberIn } from './words.js';

/** The largest real file, GloTEC's, is 2.5 MB. */
const MAX_BYTES = 32 * 2 ** 20;
/** Python writes these for numbers, which JSON does not allow. */
const NOT_FINITE = /(?<=":\s?)(?:NaN|-?Infinity)(?=\s*[,}])/g;

/** Comment lines above the JSON, and the fence in which it was copied from a page. */
function unwrapped(text: string): string {
  return text
    .replace(/^(?:\s*(?:\/\/|#|```).*\n){1,50}/, '')
    .replace(/\n```\s{0,20}$/, '')
    .trimStart();
}

/** The start of a file's JSON, to tell its format by. */
export function headJson(file: InputFile): string {
  return unwrapped(headText(file));
}

/** A text that ends early, closed after the last whole entry of its outermost list. */
function closedAtLastEntry(text: string): string | undefined {
  const closers: string[] = [];
  let closed: { length: number; ending: string } | undefined;
  for (let at = 0, quoted = false; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') quoted = !quoted;
    else if (quoted) at += Number(mark === '\\');
    else if (mark === '[' || mark === '{') closers.push(mark === '[' ? ']' : '}');
    else if (mark === ']' || mark === '}') {
      closers.pop();
      if (closers.length <= 2 && closers.length > 0 && closers.indexOf(']') === closers.length - 1)
        closed = { length: at + 1, ending: closers.toReversed().join('') };
    }
  }
  return closers.length > 0 && closed ? text.slice(0, closed.length) + closed.ending : undefined;
}

export async function readJson(file: InputFile, sink: RecordSink): Promise<unknown> {
  const text = unwrapped(await readText(file, MAX_BYTES)).replace(NOT_FINITE, 'null');
  const parse = (json: string): { value: unknown } | Error => {
    try {
      return { value: JSON.parse(json) };
    } catch (error) {
      return error as Error;
    }
  };
  let whole = parse(text);
  // Removing the last entry of a list in an editor leaves a comma.
  if (whole instanceof Error) whole = parse(text.replace(/,(?=\s{0,200}[\]}])/g, ''));
  if (!(whole instanceof Error)) return whole.value;
  const part = parse(closedAtLastEntry(text) ?? '');
  if (part instanceof Error) throw new FormatError(`the JSON is cut off or damaged: ${whole.message}`);
  reportCutOff(file, sink, text.trimEnd().split('\n').length, 'its list');
  return part.value;
}

/** An object's fields by their names in lower case; none for anything else. */
export function fieldsOf(value: unknown): Map<string, unknown> {
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return new Map(entries.map(([key, field]) => [key.trim().toLowerCase(), field]));
}

export function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
}

/** Some numbers come as strings. Undefined where there is none, NaN where it is something else. */
export function numberOf(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : NaN;
  if (value === undefined || value === null) return undefined;
  if (typeof value !== 'string') return NaN;
  return isMissing(value.trim()) ? undefined : numberIn(value.trim().replace('−', '-'));
}

/** A date with a time of day, UTC unless it says otherwise. NaN for anything else. */
export function timeOf(value: unknown): number {
  const stamp = readStamp(textOf(value));
  return (stamp?.day ?? NaN) + (stamp?.clock ?? NaN) - (stamp?.offset ?? 0);
}
