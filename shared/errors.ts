/** A failure whose message is written for the user. Any other error is a bug of ours. */
export class TopsideError extends Error {
  override readonly name: string = 'TopsideError';
}

/** An option or request parameter is wrong. The message names it. */
export class ParameterError extends TopsideError {
  override readonly name: string = 'ParameterError';
}

/** A place lies outside the area that the climatology covers. */
export class RegionError extends TopsideError {
  override readonly name: string = 'RegionError';
}

/** A file is foreign, cut off, damaged or ambiguous. The message names the line where there is one. */
export class FormatError extends TopsideError {
  override readonly name: string = 'FormatError';
}

/** Input is past a stated limit. */
export class LimitError extends TopsideError {
  override readonly name: string = 'LimitError';
}

/** A named thing, such as a station or an import, does not exist. */
export class NotFoundError extends TopsideError {
  override readonly name: string = 'NotFoundError';
}

/** The store cannot be opened or written: a newer version, a full disk, a lock held too long. */
export class StoreError extends TopsideError {
  override readonly name: string = 'StoreError';
}

/** A data provider failed, or sent something other than what was asked for. */
export class SourceError extends TopsideError {
  override readonly name: string = 'SourceError';
}

/** Too much work is already waiting. */
export class BusyError extends TopsideError {
  override readonly name: string = 'BusyError';
}

const NAMED = {
  ParameterError,
  RegionError,
  FormatError,
  LimitError,
  NotFoundError,
  StoreError,
  SourceError,
  BusyError,
};

/** An error in a form that crosses threads, which keep only the built-in classes. */
export interface PlainError {
  name: string;
  message: string;
  stack?: string;
}

export function flattenError(error: unknown): PlainError {
  if (error instanceof Error) return { name: error.name, message: error.message, stack: error.stack };
  return { name: 'Error', message: String(error) };
}

export function reviveError({ name, message, stack }: PlainError): Error {
  const kind = Object.hasOwn(NAMED, name) ? NAMED[name as keyof typeof NAMED] : Error;
  return Object.assign(new kind(message), stack && { stack });
}
