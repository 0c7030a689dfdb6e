import { Mapper } from '../../maps/mapper.js';
import { simulatedDay } from '../../maps/simulated-day.js';
import { openStore } from '../../store/store.js';
import type { ExportJob } from './job.js';

export function openMapper({ db }: ExportJob): { mapper: Mapper; close(): void } {
  const store = db === null ? undefined : openStore(db);
  return { mapper: new Mapper(store ?? simulatedDay()), close: () => store?.close() };
}
