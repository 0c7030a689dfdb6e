import type { Command } from 'commander';
import { csvLine } from '../../../shared/csv-text.js';
import { DEFAULT_MASK } from '../../gnss/process.js';
import { noteLines, warningLines } from '../../gnss/report-lines.js';
import type { TecOptions, TecReply, TecValue } from '../../library/tec-types.js';
import { tec } from '../../library/tec.js';
import { storeOption } from '../store-option.js';

type Flags = Omit<TecOptions, 'observations'> & { db: string };

const COLUMNS: (keyof TecValue)[] = ['station', 'time', 'lat', 'lon', 'tec', 'tecSigma', 'receiverBias'];

export function register(program: Command): void {
  const repeated = (path: string, earlier: string[] = []): string[] => [...earlier, path];
  program
    .command('tec')
    .description('vertical TEC from GPS, Galileo and BeiDou observations, as station CSV')
    .argument('<obs...>', 'RINEX observation files, plain or Hatanaka, or folders and archives of them')
    .option('--orbits <file>', 'broadcast navigation or SP3; may be repeated, or a folder', repeated)
    .option('--biases <file>', 'CODE DCB, Bias-SINEX or IONEX; may be repeated, or a folder', repeated)
    .option('--systems <letters>', 'of G,E,C (default: all that have orbits and satellite biases)')
    .option('--no-map', "keep a lone station's bias independent of TEC maps, given or stored")
    .option('--estimate-receiver-bias', 'estimate the bias even of a receiver that has a published one')
    .option('--every <duration>', 'the spacing of the results, 30s or more', '5m')
    .option('--mask <degrees>', 'the least elevation that is used', String(DEFAULT_MASK))
    .option('--threads <n>', 'stations worked on at once (default: the cores, up to 8)')
    .option('--report <file>', 'write the quality report as JSON')
    .option('--rays <file>', 'write each ray as CSV')
    .option('--plot <file.svg>', "draw each station's day, with its arcs")
    .option('--import', 'store the results too')
    .addOption(storeOption())
    .action(run);
}

function onProgress(done: number, total: number): void {
  if (total > 1 && process.stderr.isTTY)
    process.stderr.write(`read ${done} of ${total} station-days${done < total ? '\r' : '\n'}`);
}

function printReport({ stations, warnings, failures }: TecReply): void {
  const lines = [
    ...stations.flatMap((report) => [...noteLines(report), ...warningLines(report, 'warning: ')]),
    ...warnings.map((warning) => `warning: ${warning}`),
    ...failures.map(({ file, error }) => `topside: ${file}: ${error}`),
  ];
  process.stderr.write(lines.map((line) => `${line}\n`).join(''));
  if (failures.length) process.exitCode = 1;
}

async function printImports({ stations, warnings, imports }: TecReply): Promise<void> {
  const { describeFile } = await import('../report-text.js');
  const printed = new Set([
    ...stations.flatMap((report) => [...noteLines(report), ...warningLines(report)]),
    ...warnings,
  ]);
  const unprinted = (lines: string[] = []): string[] => lines.filter((line) => !printed.has(line));
  for (const report of imports) {
    console.error(
      describeFile({ ...report, notes: unprinted(report.notes), warnings: unprinted(report.warnings) }),
    );
    if (report.outcome === 'failed') process.exitCode = 1;
  }
}

async function run(observations: string[], { db, ...options }: Flags): Promise<void> {
  let values: TecValue[] = [];
  const onComputed = (reply: TecReply): void => {
    values = reply.values;
    printReport(reply);
  };
  // The values come last, because a reader such as `head` ends the program by closing the output.
  try {
    const reply = await tec({ observations, ...options }, { db, onProgress, onComputed });
    if (reply.imports.length) await printImports(reply);
  } finally {
    const rows = values.map((value) => csvLine(COLUMNS.map((column) => value[column])));
    if (rows.length) process.stdout.write(csvLine(COLUMNS) + rows.join(''));
  }
}
