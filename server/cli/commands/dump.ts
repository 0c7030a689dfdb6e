import { existsSync } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { EMPTY_DUMP, dumpCsv } from '../../store/dump.js';
import { storeOption } from '../store-option.js';

export function register(program: Command): void {
  program
    .command('dump')
    .description('print every stored station observation as station CSV, by station and time')
    .addOption(storeOption())
    .action(async ({ db }: { db: string }) => {
      const exists = existsSync(db);
      if (!exists) console.error(`there is no store at ${db}`);
      await pipeline(Readable.from(exists ? dumpCsv(db) : [EMPTY_DUMP]), process.stdout, { end: false });
    });
}
