import { borrowFiles, type Loan } from './lent-files.js';
import { processStationDay, type StationDay, type StationDayResult } from './station-day.js';

export default function work({ job, loan }: { job: StationDay; loan: Loan }): Promise<StationDayResult> {
  return processStationDay(job, borrowFiles(loan));
}
