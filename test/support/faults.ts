import { join } from 'node:path';

/** The path of a small made-up input that shows a fault of real files. */
export const fault = (name: string) => join(import.meta.dirname, '../fixtures/faults', name);
