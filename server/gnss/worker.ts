import { borrowFiles, type Loan } from './lent-files.js';
import type { StationDay } from './slant-tec.js';
import { processStationDay, type StationDayResult } from './station-day.js';

export default function work({ job, loan }: { job: StationDay; loan: Loan }): Promise<StationDayResult> {
  return processStationDay(job, borrowFiles(loan));
}
