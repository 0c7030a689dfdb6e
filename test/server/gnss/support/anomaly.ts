// A low-latitude ionosphere for simulated observations. Only the magnetic field is the project's own.
import { magneticDip } from '../../../../shared/fields/dip.js';
import { seededRandom } from './receiver.js';
import { DAY_START, DEG, type Xyz } from './sky.js';

const known = new Map<number, number>();

function dipLatitudeOfNode(row: number, column: number) {
  const key = 1000 * row + column;
  if (!known.has(key)) {
    const dip = magneticDip(DAY_START, Math.max(-88, Math.min(88, 4 * row)), 4 * column, 350);
    known.set(key, Math.atan(Math.tan(dip * DEG) / 2) / DEG);
  }
  return known.get(key)!;
}

export function dipLatitude(lat: number, lon: number) {
  const [row, column] = [Math.floor(lat / 4), Math.floor(lon / 4)];
  const [down, across] = [lat / 4 - row, lon / 4 - column];
  const along = (at: number) =>
    (1 - across) * dipLatitudeOfNode(at, column) + across * dipLatitudeOfNode(at, column + 1);
  return (1 - down) * along(row) + down * along(row + 1);
}

const bell = (offset: number, width: number) => Math.exp(-((offset / width) ** 2));
const around = (hour: number, centre: number, width: number) => bell(((hour - centre + 60) % 24) - 12, width);
const chapman = (z: number) => Math.exp((1 - z - Math.exp(-z)) / 2);
const STEPS = [-1.5, 0, 1.5, 3, 4.5, 6, 7.5];
const SHARES = STEPS.map((z) => chapman(z) / STEPS.reduce((sum, step) => sum + chapman(step), 0));
// The plasmasphere: km above the ground, and share of its content.
const PLASMASPHERE = [
  [1300, 0.4],
  [3000, 0.35],
  [7000, 0.25],
];

/**
 * One day of the fountain effect. Two unequal crests grow out of the magnetic equator in the morning, move
 * apart, revive after sunset and fall back before dawn; between them the layer is lifted. The seed draws the
 * solar activity and the crests' size, place and width. Returns TEC along a line.
 */
export function equatorialAnomaly(seed: number) {
  const { uniform } = seededRandom(1000 + seed);
  const between = (least: number, most: number) => least + (most - least) * uniform();
  const activity = between(0.2, 1);
  const [noon, dawn] = [15 + 55 * activity, between(2, 4) + between(2, 10) * activity];
  const [reach, width, strength] = [between(11, 14) + 4 * activity, between(6, 10), between(0.4, 1)];
  const [lopsided, shift, evening] = [between(-0.35, 0.35), between(-2, 2), between(0.2, 1) * activity];
  const [base, thickness, plasmasphere] = [
    260 + 70 * activity,
    50 + 25 * activity,
    between(2, 4) + 3 * activity,
  ];

  function layer(lat: number, lon: number, seconds: number) {
    const hour = (((seconds / 3600 + lon / 15) % 24) + 24) % 24;
    const magnetic = dipLatitude(lat, lon) - shift;
    const fountain = Math.min(1, around(hour, 15, 5) + evening * around(hour, 21.5, 4));
    const crest = reach * (0.45 + 0.55 * fountain);
    const crests =
      (1 + lopsided) * bell(magnetic - crest, width) + (1 - lopsided) * bell(magnetic + crest, width);
    const quiet =
      dawn + noon * (0.85 * around(hour, 13.5, 4.8) + (0.15 + 0.25 * evening) * around(hour, 21, 4));
    const wave = 1 + 0.03 * Math.sin(2 * Math.PI * ((lat + 0.3 * lon) / 11 - seconds / 4000) + seed);
    const patches =
      1 + 0.06 * Math.sin(lon / 7 + seed + seconds / 9000) * Math.sin(lat / 9 + 2 * seed - seconds / 14_000);
    return {
      content:
        quiet *
        (0.5 + 0.35 * bell(magnetic, 30) + strength * (0.2 + 0.8 * fountain) * 0.6 * crests) *
        wave *
        patches,
      peak:
        base +
        (110 * around(hour, 13, 5) + 140 * evening * around(hour, 19.5, 2)) * bell(magnetic, 14) +
        25 * around(hour, 0, 4),
    };
  }

  return (from: Xyz, to: Xyz, seconds: number) => {
    const range = Math.hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
    const [x, y, z] = [0, 1, 2].map((axis) => (to[axis] - from[axis]) / range);
    const ground = Math.hypot(...from);
    const along = from[0] * x + from[1] * y + from[2] * z;
    const pierce = (km: number) => {
      const radius = ground + 1000 * km;
      const root = Math.sqrt(radius ** 2 - ground ** 2 + along ** 2);
      const step = root - along;
      const [lat, lon] = [
        Math.asin((from[2] + step * z) / radius),
        Math.atan2(from[1] + step * y, from[0] + step * x),
      ];
      return { lat: lat / DEG, lon: lon / DEG, slanting: radius / root };
    };
    const middle = pierce(base + 60);
    const { peak } = layer(middle.lat, middle.lon, seconds);
    let tec = 0;
    STEPS.forEach((step, index) => {
      const { lat, lon, slanting } = pierce(peak + thickness * step);
      tec += SHARES[index] * layer(lat, lon, seconds).content * slanting;
    });
    for (const [km, share] of PLASMASPHERE) {
      const { lat, lon, slanting } = pierce(km);
      tec += share * plasmasphere * bell(dipLatitude(lat, lon), 45) * slanting;
    }
    return tec;
  };
}

/** Stations around the world, evenly through the dip latitudes up to `reach` degrees on either side. */
export function lowLatitudeStations(count: number, reach = 24) {
  return Array.from({ length: count }, (_, index) => {
    const [lon, wanted] = [((137.5 * index) % 360) - 180, reach * ((2 * index + 1) / count - 1)];
    let lat = wanted;
    for (let step = 0; step < 6; step++) lat += 0.8 * (wanted - dipLatitude(lat, lon));
    return { code: `LO${String(index).padStart(2, '0')}`, lat, lon, bias: 10 * Math.sin(index) };
  });
}
