import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { NotFoundError } from '../../../shared/errors.js';
import { backUp } from '../../store/backup.js';
import { openStore } from '../../store/store.js';
import { storeOption } from '../store-option.js';

export function register(program: Command): void {
  program
    .command('backup')
    .description('copy the store safely, even while it is in use')
    .argument('<file>', 'the copy, which must not exist yet')
    .addOption(storeOption())
    .action((file: string, { db }: { db: string }) => {
      if (!existsSync(db)) throw new NotFoundError(`there is no store at ${db}`);
      const store = openStore(db);
      try {
        backUp(store, file);
      } finally {
        store.close();
      }
      console.log(file);
    });
}
