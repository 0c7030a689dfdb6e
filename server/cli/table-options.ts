import { type Command, Option } from 'commander';
import { DATE_ORDERS } from '../read/table/date-order.js';

/** Adds the options that settle the times in a user's table: those of `ReadOptions`. */
export function withTableOptions(command: Command): Command {
  return command
    .option('--timezone <zone>', 'for times without a zone: an IANA name, SAST or +02:00 (default: UTC)')
    .addOption(new Option('--date-order <order>', 'settles dates such as 05/04/2019').choices(DATE_ORDERS));
}
