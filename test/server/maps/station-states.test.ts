import { describe, expect, it } from 'vitest';
import { Mapper } from '../../../server/maps/mapper.js';
import { LAYER_NAMES } from '../../../shared/raster/layers.js';
import { denseNetwork } from '../../support/dense-network.js';
import { memoryArchive } from '../../support/memory-archive.js';

const time = Date.parse('2019-04-05T10:00Z');
const usedBy = (mapper: Mapper, request: object) =>
  mapper
    .stations({ time, ...request })
    .features.flatMap(({ properties }) => (properties.state === 'used' ? [properties.code] : []))
    .sort();

describe('a station is used', () => {
  const records = [
    { station: 'SUTH', time, tec: 25 },
    { station: 'GR13L', time, foF2: 8 },
    { station: 'HE13N', time, hmF2: 310 },
    { station: 'LV12P', time, bottomsideTec: 6 },
    { station: 'MU12K', time, uth: 700 },
  ];
  const mapper = new Mapper(memoryArchive(records));

  it.each(['epstein', 'best'] as const)(
    'on a layer of %s exactly if leaving it out changes that layer',
    (profile) => {
      for (const layer of LAYER_NAMES) {
        const request = { time, layer, profile, altitude: 800, step: 5 };
        const all = mapper.grid(request).values;
        const moves = records.filter(({ station }) =>
          mapper
            .grid({ ...request, exclude: [station] })
            .values.some((value, cell) => Math.abs(value! - all[cell]!) > 1e-3 * all[cell]!),
        );
        expect(usedBy(mapper, { layer, profile }), layer).toEqual(moves.map(({ station }) => station).sort());
      }
    },
  );

  it('on an area only if it is near', () => {
    expect(usedBy(mapper, { bbox: [-10, 35, 30, 60] })).toEqual([]);
    expect(usedBy(mapper, { bbox: [10, -36, 15, -30], layer: 'tec' })).toEqual(['SUTH']);
    expect(mapper.fields({ time, bbox: [-10, 35, 30, 60] }).basis.summary).toContain('TEC: climatology');
  });

  it('not where nearer ones hide it, and the summary counts the same stations', () => {
    const { stations, records } = denseNetwork(80, [16, -35, 33, -22], [time]);
    const dense = new Mapper(memoryArchive(records, stations));
    const bbox = [18, -34, 20, -32] as const;
    const used = usedBy(dense, { bbox, layer: 'tec' });
    expect(used.length).toBeLessThan(25);
    expect(dense.fields({ time, bbox }).basis.summary).toContain(`TEC: ${used.length} stations`);
  });

  it('or left out by its nine-character name', () => {
    expect(usedBy(mapper, { stations: ['SUTH00ZAF'] })).toEqual(['SUTH']);
    expect(usedBy(mapper, { exclude: ['SUTH00ZAF'] })).not.toContain('SUTH');
    expect(mapper.stationDay('suth00zaf', { time }).observations).toHaveLength(1);
  });
});
