import { flattenError, type PlainError } from '../../../shared/errors.js';

export type Outcome<T> = { value: T } | { error: PlainError };

/** Runs a worker's task so that its error can cross back to the main thread. */
export async function outcomeOf<T>(task: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await task() };
  } catch (error) {
    return { error: flattenError(error) };
  }
}
