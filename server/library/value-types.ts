/** A date, or ISO 8601 text, which is UTC where it has no zone. */
export type Time = Date | string;
/** The values, or the routes' comma-separated text. */
export type List<T> = readonly T[] | string;
