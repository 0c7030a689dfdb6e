import { randomLcg, randomNormal } from 'd3';

export interface ProfileCase {
  uth: number;
  /** Of O+, km, and that of H+ over it. */
  scaleHeight?: number;
  ratio?: number;
  /** `lines`: the greater of the two ions, which is two straight lines in ln Ne. `sum`: both. */
  shape?: 'lines' | 'sum';
  top?: number;
  step?: number;
  /** The standard deviation of ln Ne. */
  noise?: number;
  seed?: number;
}

/** Two exponential ions, each 1e10 m^-3 at `uth`, from 300 km up. */
export function noisyProfile(profile: ProfileCase) {
  const {
    uth,
    scaleHeight = 90,
    ratio = 12,
    shape = 'sum',
    top = 3000,
    step = 20,
    noise = 0,
    seed = 1,
  } = profile;
  const draw = randomNormal.source(randomLcg(seed))(0, noise);
  return Array.from({ length: Math.floor((top - 300) / step) + 1 }, (_, i) => {
    const altitude = 300 + i * step;
    const [oxygen, hydrogen] = [1, ratio].map((k) => 1e10 * Math.exp((uth - altitude) / (k * scaleHeight)));
    return {
      altitude,
      ne: (shape === 'sum' ? oxygen + hydrogen : Math.max(oxygen, hydrogen)) * Math.exp(draw()),
    };
  });
}
