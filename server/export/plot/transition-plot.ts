import type { DensitySample, IonLine, Transition } from '../../../shared/transition/transition-height.js';
import { COLOURS, figureSvg, type Series } from './chart.js';

/** The paper's Fig. 2: the profile, the points that each line was fitted to, and the lines' crossing. */
export function transitionSvg(
  samples: DensitySample[],
  { uth, sigma, oxygen, hydrogen }: Transition,
): string {
  const on = ({ intercept, slope }: IonLine, altitude: number): [number, number] => [
    Math.exp(intercept + slope * altitude),
    altitude,
  ];
  const within = ({ from, to }: IonLine, { altitude }: DensitySample): boolean =>
    altitude >= from && altitude <= to;
  const dots = (label: string, colour: string, keep: (sample: DensitySample) => boolean): Series => ({
    label,
    colour,
    points: samples.filter(keep).map(({ ne, altitude }) => [ne, altitude]),
    line: 'none',
    dots: true,
  });
  const line = (ion: string, colour: string, fitted: IonLine, ends: number[]): Series => ({
    label: `${ion} line, scale height ${Math.round(fitted.scaleHeight)} km`,
    colour,
    points: ends.map((altitude) => on(fitted, altitude)),
  });
  const title = `Transition height ${Math.round(uth)} ± ${Math.ceil(sigma)} km`;
  const series: Series[] = [
    dots('Fitted as O+', COLOURS.sky, (sample) => within(oxygen, sample)),
    line('O+', COLOURS.blue, oxygen, [oxygen.from, uth + oxygen.scaleHeight]),
    dots('Fitted as H+', COLOURS.orange, (sample) => within(hydrogen, sample)),
    line('H+', COLOURS.vermilion, hydrogen, [oxygen.from, hydrogen.to]),
    dots('Not fitted', '#bbbbbb', (sample) => !within(oxygen, sample) && !within(hydrogen, sample)),
    { label: 'Crossing', colour: COLOURS.black, points: [on(oxygen, uth)], line: 'none', dots: true },
  ];
  return figureSvg(title, [
    { title, x: { label: 'Electron density (m⁻³)', log: true }, y: { label: 'Altitude (km)' }, series },
  ]);
}
