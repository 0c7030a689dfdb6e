#!/usr/bin/env node
import { Command } from 'commander';
import { TopsideError } from '../../shared/errors.js';
import { VERSION } from '../installation.js';

/** Each is a module of `commands/`, loaded only when it is needed so that commands start quickly. */
const COMMANDS = [
  'serve',
  'import',
  'imports',
  'dump',
  'backup',
  'fetch',
  'tec',
  'export',
  'reconstruct',
  'validate',
  'uth',
  'train',
];

interface CommandModule {
  register(program: Command): void;
}

function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // The system's own messages, such as ENOENT's, name the path and the cause.
  return error instanceof TopsideError || 'syscall' in error ? error.message : (error.stack ?? error.message);
}

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`topside: cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

const program = new Command('topside')
  .description('Maps of the topside ionosphere, for South Africa and anywhere on Earth')
  .version(VERSION)
  .showHelpAfterError('(add --help for the usage)');

try {
  const first = process.argv[2];
  for (const name of COMMANDS.includes(first) ? [first] : first === '--version' ? [] : COMMANDS) {
    const module: CommandModule = await import(`./commands/${name}.js`);
    module.register(program);
  }
  await program.parseAsync();
} catch (error) {
  console.error(`topside: ${explain(error)}`);
  process.exitCode = 1;
}
