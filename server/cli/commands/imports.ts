import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { NotFoundError, ParameterError } from '../../../shared/errors.js';
import { printable } from '../../printable.js';
import { type ImportEntry, listImports, removeImports } from '../../store/history.js';
import { openStore } from '../../store/store.js';
import { storeOption } from '../store-option.js';

interface Options {
  db: string;
  remove?: string[];
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command('imports')
    .description('list the imports, or remove some')
    .option('--remove <id...>', 'take these imports away, which brings back whatever they replaced')
    .option('--json', 'print JSON')
    .addOption(storeOption())
    .action(run);
}

async function run({ db, remove, json }: Options): Promise<void> {
  const ids = remove?.flatMap((list) => list.split(',')).map(parseId);
  let entries: ImportEntry[] = [];
  if (existsSync(db)) {
    const store = openStore(db);
    const onWait = (): void => console.error('waiting for an import to finish');
    try {
      entries = ids ? await removeImports(store, ids, { onWait }) : listImports(store);
    } finally {
      store.close();
    }
  } else if (ids) throw new NotFoundError(`there is no store at ${db}`);

  if (json) console.log(JSON.stringify(entries, null, 2));
  else if (ids) for (const { id, name } of entries) console.log(`removed import ${id}: ${printable(name)}`);
  else if (entries.length > 0) console.log(table(entries));
  else console.error(`nothing has been imported into ${db}`);
}

function parseId(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new ParameterError(
    `--remove: "${text}" is not the number of an import; "topside imports" lists them`,
  );
}

function table(entries: ImportEntry[]): string {
  const columns = ['id', 'imported', 'format', 'records', 'from', 'to', 'name'] as const;
  const rows = [
    columns,
    ...entries.map((entry) => columns.map((column) => printable(String(entry[column] ?? '-')))),
  ];
  const widths = columns.map((_, index) =>
    rows.reduce((width, row) => Math.max(width, row[index].length), 0),
  );
  return rows
    .map((row) =>
      row
        .map((cell, index) => cell.padEnd(widths[index]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
