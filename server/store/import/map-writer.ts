import { isDeepStrictEqual } from 'node:util';
import { FormatError } from '../../../shared/errors.js';
import type { TecMapSeries } from '../../read/format.js';
import type { Statements } from '../connection.js';
import { gridKey, insertSeries, readSeries, toMapRow } from '../maps.js';
import { NODE_RANGE, possibleNodes, timeFault } from './ranges.js';
import type { Digest, Tally } from './tally.js';

/** Checks and writes one import's TEC maps. */
export class MapWriter {
  private dropped = 0;

  constructor(
    private readonly sql: Statements,
    private readonly id: number,
    private readonly tally: Tally,
    private readonly digest: Digest,
  ) {}

  write({ centre, product, maps, bin }: TecMapSeries): void {
    const { sql, tally, digest } = this;
    if (maps.length === 0) return;
    const rows = maps.map((map) => {
      const fault = timeFault(map.time);
      if (fault) throw new FormatError(`a map is misdated: ${fault}`);
      const tec = possibleNodes(map.tec);
      this.dropped += tec.dropped;
      return toMapRow({ ...map, tec: tec.values, rms: map.rms && possibleNodes(map.rms).values });
    });
    tally.extent.addMap(maps[0]);

    const kind = { centre, product, grid: gridKey(rows[0]) };
    const earlier = new Map(readSeries(sql, kind, bin?.from ?? rows[0].time).map((row) => [row.time, row]));
    insertSeries(sql, this.id, kind, rows, bin);
    digest.data(`${centre} ${product}`);
    for (const row of rows) {
      const old = earlier.get(row.time);
      tally.counts[!old ? 'stored' : isDeepStrictEqual(old, row) ? 'unchanged' : 'replaced']++;
      tally.records++;
      tally.cover(row.time);
      const { modelOnly, ...values } = row;
      for (const part of Object.values(values)) digest.data(Buffer.isBuffer(part) ? part : String(part));
      if (modelOnly) digest.data(modelOnly);
    }
  }

  finish(): void {
    if (this.dropped > 0)
      this.tally.warn(`${this.dropped} map values outside ${NODE_RANGE} were stored as missing.`);
  }
}
