import { BestColumn } from './best/column.js';
import type { Column } from './column.js';
import { PaperColumn } from './paper-column.js';
import { PROFILES } from './profiles/index.js';
import type { ProfileName } from './profiles/shape.js';

export function createColumn(profile: ProfileName): Column {
  return profile === 'best' ? new BestColumn() : new PaperColumn(PROFILES[profile]);
}
