// Orbits and an ionosphere for simulated observations. Nothing here comes from the code under test.
export type Xyz = [number, number, number];
/** Metres, Earth-fixed, at `seconds` of the GPS day. */
export type Constellation = Map<number, (seconds: number) => Xyz>;

export const DEG = Math.PI / 180;
/** A Saturday, when GPS time led UTC by 17 s. */
export const DAY_START = Date.UTC(2016, 1, 13);
export const LEAP_SECONDS = 17;
export const SECONDS_OF_WEEK = 6 * 86_400;
export const SPIN = 7.2921151467e-5;
export const ORBIT_RADIUS = 26_560_000;

/** Satellites go by numbers: GPS's PRNs, Galileo's plus 100, and BeiDou's plus 200. */
export const satelliteName = (prn: number) =>
  'GEC'[Math.floor(prn / 100)] + String(prn % 100).padStart(2, '0');

const walker = (first: number, count: number, planes: number, radius: number, turn: number) =>
  Array.from({ length: count }, (_, index) => ({
    prn: first + index,
    radius,
    node: (((index % planes) * 360) / planes + turn) * DEG,
    phase: ((Math.floor(index / planes) * 360 * planes) / count + (index % planes) * 13) * DEG,
    tilt: 55 * DEG,
  }));

export const CIRCLES = walker(1, 30, 6, ORBIT_RADIUS, 0);
export const ALL_CIRCLES = [
  ...CIRCLES,
  ...walker(101, 24, 3, 29_600_000, 20),
  ...walker(219, 24, 3, 27_906_000, 75),
  // Geostationary, at 58.75 degrees east.
  { prn: 205, radius: 42_164_170, node: 0, phase: 58.75 * DEG, tilt: 0 },
];

export const meanMotion = (radius: number) => Math.sqrt(3.986005e14 / radius ** 3);

const constellation = (circles: typeof CIRCLES): Constellation =>
  new Map(
    circles.map(({ prn, radius, node, phase, tilt }) => [
      prn,
      (seconds): Xyz => {
        const angle = phase + meanMotion(radius) * seconds;
        const lat = Math.asin(Math.sin(tilt) * Math.sin(angle));
        const lon = node - SPIN * seconds + Math.atan2(Math.cos(tilt) * Math.sin(angle), Math.cos(angle));
        const across = radius * Math.cos(lat);
        return [across * Math.cos(lon), across * Math.sin(lon), radius * Math.sin(lat)];
      },
    ]),
  );

export const CIRCULAR = constellation(CIRCLES);
export const THREE_SYSTEMS = constellation(ALL_CIRCLES);

/** The GPS orbits of a daily SP3 file at 15 minutes, by Neville's scheme. */
export function constellationOf(sp3: string): Constellation {
  const tables = new Map<number, number[][]>();
  for (const line of sp3.split('\n').filter((text) => text.startsWith('PG'))) {
    const [prn, ...km] = line.slice(2).trim().split(/ +/).map(Number);
    tables.set(prn, [...(tables.get(prn) ?? []), km]);
  }
  const interpolate = (table: number[][], seconds: number) => {
    const first = Math.max(0, Math.min(Math.floor(seconds / 900) - 2, table.length - 6));
    const x = seconds / 900 - first;
    return [0, 1, 2].map((axis) => {
      const p = table.slice(first, first + 6).map((row) => 1000 * row[axis]);
      for (let k = 1; k < 6; k++)
        for (let i = 0; i + k < 6; i++) p[i] = ((i + k - x) * p[i] + (x - i) * p[i + 1]) / k;
      return p[0];
    }) as Xyz;
  };
  return new Map(
    [...tables].map(([prn, table]) => {
      const known = new Map<number, Xyz>();
      return [
        prn,
        (seconds) => known.get(seconds) ?? known.set(seconds, interpolate(table, seconds)).get(seconds)!,
      ];
    }),
  );
}

export function onGround(lat: number, lon: number): Xyz {
  const reduced = Math.atan((6_356_752.3 / 6_378_137) * Math.tan(lat * DEG));
  const across = 6_378_137 * Math.cos(reduced);
  return [across * Math.cos(lon * DEG), across * Math.sin(lon * DEG), 6_356_752.3 * Math.sin(reduced)];
}

/** A summer's day of 6 to 40 TECU, with a ridge, a surge that does not follow the Sun, and a travelling wave. */
function layerContent(lat: number, lon: number, seconds: number) {
  const hour = seconds / 3600 + lon / 15;
  const sun = 0.23 * Math.sin(-lat * DEG) + 0.97 * Math.cos(lat * DEG) * Math.cos((hour - 13) * 15 * DEG);
  const quiet = (5 + 15 * (sun + Math.sqrt(sun * sun + 0.04))) * Math.exp(0.02 * (lat + 30));
  const ridge = 1 + 0.25 * Math.exp(-(((lat + 14) / 7) ** 2)) * Math.max(sun, 0);
  const surge = 1 + 0.15 * Math.exp(-(((seconds - 54_000) / 7000) ** 2));
  const wave = 1 + 0.03 * Math.sin(2 * Math.PI * ((lat + 0.3 * lon) / 11 - seconds / 4000));
  return quiet * ridge * surge * wave;
}

// A Chapman layer with a scale height of 65 km, in slices: km above the peak, and share of the content.
const chapman = (z: number) => Math.exp((1 - z - Math.exp(-z)) / 2);
const STEPS = [-1.5, 0, 1.5, 3, 4.5, 6, 7.5];
const SLICES = STEPS.map((z) => [65 * z, chapman(z) / STEPS.reduce((sum, step) => sum + chapman(step), 0)]);
// The plasmasphere: km above the ground, and TECU.
const PLASMASPHERE = [
  [1500, 1],
  [3500, 0.7],
  [8000, 0.3],
];

/** TEC along a line through a thick layer, whose peak rises from 290 km by day to 350 km by night, and a plasmasphere. */
export function tecAlong(from: Xyz, to: Xyz, seconds: number) {
  const range = Math.hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
  const [x, y, z] = [0, 1, 2].map((axis) => (to[axis] - from[axis]) / range);
  const ground = Math.hypot(...from);
  const along = from[0] * x + from[1] * y + from[2] * z;
  const beyond = (km: number) => Math.sqrt((ground + 1000 * km) ** 2 - ground ** 2 + along ** 2);
  const peak = 320 + 30 * Math.cos((seconds / 3600 + 1.7) * 15 * DEG);
  let tec = 0;
  for (const [above, share] of SLICES) {
    const [radius, root] = [ground + 1000 * (peak + above), beyond(peak + above)];
    const step = root - along;
    const lat = Math.asin((from[2] + step * z) / radius) / DEG;
    const lon = Math.atan2(from[1] + step * y, from[0] + step * x) / DEG;
    tec += (share * layerContent(lat, lon, seconds) * radius) / root;
  }
  for (const [km, content] of PLASMASPHERE) tec += (content * (ground + 1000 * km)) / beyond(km);
  return tec;
}

/** The true vertical TEC at a UTC time. */
export function trueTec({ lat, lon }: { lat: number; lon: number }, utc: number, along = tecAlong) {
  const from = onGround(lat, lon);
  return along(from, from.map((metres) => 4 * metres) as Xyz, (utc - DAY_START) / 1000 + LEAP_SECONDS);
}
