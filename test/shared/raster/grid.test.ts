import { describe, expect, it } from 'vitest';
import { parseBbox } from '../../../shared/number-lists.js';
import { contains, gridGeometry, MAX_CELLS, requireValueLimit } from '../../../shared/raster/grid.js';

const GLOBE = [-180, -90, 180, 90] as const;

describe('a box', () => {
  it.each([
    ['-180,-90,180,90', 360, -180],
    ['0,-90,360,90', 360, 0],
    ['170,-10,-170,10', 20, 170],
    ['170,-10,190,10', 20, 170],
    ['350,-10,10,10', 20, -10],
    ['170,-10,180,10', 10, 170],
    ['180,-10,190,10', 10, -180],
  ])('%s has %i columns from %i', (text, columns, west) => {
    const geometry = gridGeometry(parseBbox(text), 1);
    expect([geometry.columns, geometry.bbox[0], geometry.bbox[2]]).toEqual([columns, west, west + columns]);
  });

  it.each(['10,0,10,5', '10,5,20,0', '10,-91,20,0', '10,0,20,91', '-180,0,300,5'])(
    '%s is refused',
    (text) => {
      expect(() => gridGeometry(parseBbox(text), 1)).toThrow(/^bbox: /);
    },
  );

  it('holds a place across the date line, however its longitude is written', () => {
    const inside = (lon: number) => contains([170, -10, -170, 10], { lat: 0, lon });
    expect([175, 180, -180, -175, 185, 0, 169, -169].map(inside)).toEqual([
      true,
      true,
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
  });

  it('has no cell whose centre is past the pole', () => {
    // 180 / 0.7 is 257.1, and a 258th row would be centred on 90.25°S.
    expect(gridGeometry(GLOBE, 0.7).rows).toBe(257);
    expect(() => gridGeometry([0, -90, 10, -89], 5)).toThrow(/beyond the pole/);
  });
});

describe('a grid past a limit', () => {
  it('is refused with the finest step that fits', () => {
    // 0.12 would make 3,000 by 1,500 cells.
    expect(() => gridGeometry(GLOBE, 0.1)).toThrow(/6480000 cells.*a step of 0.13 would fit/);
    const { columns, rows } = gridGeometry(GLOBE, 0.13);
    expect(columns * rows).toBeLessThanOrEqual(MAX_CELLS);
  });

  it('counts its altitudes', () => {
    // 1,000 by 500 cells at 1,000 altitudes are the limit exactly.
    expect(() => requireValueLimit(gridGeometry(GLOBE, 0.25), 1000)).toThrow(/a step of 0.36 would fit/);
  });
});
