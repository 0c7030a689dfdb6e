import { Option } from 'commander';
import { defaultStorePath } from '../settings.js';

export function storeOption(): Option {
  return new Option('--db <file>', 'the store').default(defaultStorePath());
}
