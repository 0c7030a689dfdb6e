import { expect, it } from 'vitest';
import { type Chart, figureSvg } from '../../../../server/export/plot/chart.js';

const chart = (points: [number, number][], text = 'text'): Chart => ({
  title: text,
  x: { label: text, log: true },
  y: { label: text },
  series: [{ label: text, colour: '#000', points }],
});

it('spaces decades evenly on a logarithmic axis, and draws greater values higher', () => {
  const svg = figureSvg('', [
    chart([
      [1e9, 0],
      [1e10, 50],
      [1e11, 100],
    ]),
  ]);
  const [a, b, c] = /points="([^"]+)"/
    .exec(svg)![1]
    .split(' ')
    .map((pair) => pair.split(',').map(Number));
  expect(b).toEqual([(a[0] + c[0]) / 2, (a[1] + c[1]) / 2]);
  expect([c[0] > a[0], c[1] < a[1]]).toEqual([true, true]);
});

it('draws a single point', () => expect(figureSvg('', [chart([[1e9, 400]])])).not.toContain('NaN'));

it('keeps labels as text', () => {
  const svg = figureSvg('<b>', [chart([[1, 1]], '<b>')]);
  expect(svg).not.toContain('<b>');
  expect(svg.match(/&lt;b&gt;/g)).toHaveLength(5);
});
