// Writers of the GNSS formats, from their specifications.
import { fileFromBytes } from '../../../../server/read/unpack/bytes.js';
import { frequenciesOf, satelliteP1P2, type Epoch, type SimulatedStation } from './receiver.js';
import {
  CIRCLES,
  CIRCULAR,
  DAY_START,
  DEG,
  meanMotion,
  onGround,
  satelliteName as name,
  SECONDS_OF_WEEK,
  SPIN,
} from './sky.js';

export const file = (name: string, text: string) => fileFromBytes(name, Buffer.from(text));
export const lines = (...rows: (string | string[])[]) => `${rows.flat().join('\n')}\n`;
export const labelled = (text: string, label: string) => text.padEnd(60) + label;
export const fixed = (value: number, width: number, decimals = 0) => value.toFixed(decimals).padStart(width);
const PRNS = Array.from({ length: 32 }, (_, index) => index + 1);

/** Year to minute, each after a space, and the seconds. */
function calendar(seconds: number, day: number, shortYear: boolean): [string, number] {
  const [year, ...rest] = new Date(day + 1000 * seconds).toISOString().split(/\D/);
  return [` ${[shortYear ? year.slice(2) : year, ...rest.slice(0, 4)].join(' ')}`, seconds % 60];
}

/** The simulator's names are those of RINEX 2 for GPS, and stand for the first and second band of any system. */
const RINEX_3_NAMES: Record<string, Record<string, string>> = {
  G: { L1: 'L1C', L2: 'L2W', C1: 'C1C', P1: 'C1W', P2: 'C2W' },
  E: { L1: 'L1C', L2: 'L5Q', P1: 'C1C', P2: 'C5Q' },
  C: { L1: 'L2I', L2: 'L6I', P1: 'C2I', P2: 'C6I' },
};
export const codesOf = (prn: number) =>
  ['P1', 'P2'].map((type) => RINEX_3_NAMES[name(prn)[0]][type]) as [string, string];

export interface RinexOptions {
  version?: 2 | 3;
  types?: string[];
  day?: number;
  /** More lines for the header. */
  header?: string[];
}

export function rinex(
  station: SimulatedStation,
  epochs: Epoch[],
  { version = 2, types = ['L1', 'L2', 'P1', 'P2'], day = DAY_START, header: more = [] }: RinexOptions = {},
) {
  const systems = new Set(epochs.flatMap(({ readings }) => readings.map(({ prn }) => name(prn)[0])));
  const header = [
    labelled(
      `${version === 2 ? '     2.11' : '     3.04'}           OBSERVATION DATA    G`,
      'RINEX VERSION / TYPE',
    ),
    labelled(station.code, 'MARKER NAME'),
    labelled(
      onGround(station.lat, station.lon)
        .map((metres) => fixed(metres, 14, 4))
        .join(''),
      'APPROX POSITION XYZ',
    ),
    version === 2
      ? labelled(
          fixed(types.length, 6) + types.map((type) => type.padStart(6)).join(''),
          '# / TYPES OF OBSERV',
        )
      : [...systems].map((system) =>
          labelled(
            `${system}${fixed(types.length, 5)} ${types.map((type) => RINEX_3_NAMES[system][type]).join(' ')}`,
            'SYS / # / OBS TYPES',
          ),
        ),
    more,
    labelled('', 'END OF HEADER'),
  ].flat();
  const body = epochs.flatMap(({ seconds, readings }) => {
    const [date, second] = calendar(seconds, day, version === 2);
    const start = `${date}${fixed(second, 11, 7)}  0${fixed(readings.length, 3)}`;
    const ids = readings.map(({ prn }) => name(prn));
    const records = readings.map(({ values, lostLock }) =>
      types
        .map(
          (type) => (values[type]?.toFixed(3) ?? '').padStart(14) + (lostLock && type === 'L1' ? '1 ' : '  '),
        )
        .join('')
        .trimEnd(),
    );
    if (version === 3) return [`>${start}`, ...records.map((record, index) => ids[index] + record)];
    const more = ids.length > 12 ? [' '.repeat(32) + ids.slice(12).join('')] : [];
    return [start + ids.slice(0, 12).join(''), ...more, ...records];
  });
  return lines(header, body);
}

export function sp3(day = DAY_START, epochs = 96, sky = CIRCULAR) {
  const epoch = (seconds: number) => `${calendar(seconds, day, false)[0].slice(1)}  0.00000000`;
  const body = Array.from({ length: epochs }, (_, index) => [
    `*  ${epoch(900 * index)}`,
    ...[...sky].map(
      ([prn, orbit]) =>
        `P${name(prn)}${[...orbit(900 * index), 1].map((metres) => fixed(Math.abs(metres) < 0.001 ? 1e-6 : metres / 1000, 14, 6)).join('')}`,
    ),
  ]);
  return lines(
    `#cP${epoch(0)}${fixed(epochs, 8)} ORBIT IGS08 HLM  SIM`,
    '%c G  cc GPS ccc cccc',
    body.flat(),
    'EOF',
  );
}

/** The group delays have a mean of their own, as the real ones do. */
export function navigation({
  version = 2,
  unhealthy = [] as number[],
  hours = [2, 6, 10, 14, 18, 22],
  circles = CIRCLES,
} = {}) {
  const number = (value: number) =>
    value
      .toExponential(12)
      .replace(/e([+-])(\d)$/, 'e$10$2')
      .replace('e', version === 2 ? 'D' : 'E')
      .padStart(19);
  const records = hours.flatMap((hour) =>
    circles.flatMap(({ prn, radius, node, phase, tilt }) => {
      const [date] = calendar(3600 * hour, DAY_START, version === 2);
      const beidou = prn > 200;
      // BeiDou's clock is 14 s behind GPS's, and its week begins so much later.
      const [seconds, lag] = [3600 * hour + (beidou ? 14 : 0), beidou ? 14 : 0];
      const weekTurn = (beidou ? 7.292115e-5 : SPIN) * (SECONDS_OF_WEEK + seconds - lag) - SPIN * seconds;
      let [anomaly, ascension, inclination] = [phase + meanMotion(radius) * seconds, node + weekTurn, tilt];
      // Seen from the frame that BeiDou tilts by 5 degrees, the equator has its node on the far side.
      if (tilt === 0)
        [anomaly, ascension, inclination] = [
          anomaly - SPIN * seconds - Math.PI,
          Math.PI + weekTurn + SPIN * seconds,
          5 * DEG,
        ];
      const [high, low] = frequenciesOf(prn);
      const tgd = ((satelliteP1P2(prn) + 4) * 1e-9) / (beidou ? 1 : 1 - (high / low) ** 2);
      const rows = [
        [1, 0, 0, anomaly],
        [0, 0, 0, Math.sqrt(radius)],
        [SECONDS_OF_WEEK + 3600 * hour, 0, ascension, 0],
        [inclination, 0, 0, 0],
        [0, 1, 1883 % 1024, 0],
        [2, unhealthy.includes(prn) ? 63 : 0, tgd, 1],
        [SECONDS_OF_WEEK, 4],
      ];
      const first = version === 2 ? `${fixed(prn, 2)}${date}  0.0` : `${name(prn)}${date} 00`;
      return [
        ...(version === 4
          ? [`> EPH ${name(prn)} ${['LNAV', 'INAV', tilt ? 'D1' : 'D2'][Math.floor(prn / 100)]}`]
          : []),
        first + number(0).repeat(3),
        ...rows.map((row) => ' '.repeat(version === 2 ? 3 : 4) + row.map(number).join('')),
      ];
    }),
  );
  return lines(
    labelled(`${fixed(version, 9, 2)}           N: GPS NAV DATA`, 'RINEX VERSION / TYPE'),
    labelled('', 'END OF HEADER'),
    records,
  );
}

export function dcb({
  codes = 'P1-P2',
  satellite = satelliteP1P2,
  receivers = {} as Record<string, number>,
  period = 'YEAR 2016, MONTH 02',
} = {}) {
  const row = (owner: string, value: number) => owner.padEnd(26) + fixed(value, 9, 3) + fixed(0.01, 12, 3);
  return lines(
    `SIMULATED ${codes} DCB SOLUTION, ${period}`,
    '',
    `DIFFERENTIAL (${codes}) CODE BIASES FOR SATELLITES AND RECEIVERS:`,
    '',
    '***   ****************    *****.***   *****.***',
    PRNS.map((prn) => row(name(prn), satellite(prn))),
    Object.entries(receivers).flatMap(([code, value]) => [
      row(`G     ${code} 00000M000`, value),
      row(`R     ${code} 00000M000`, 55),
    ]),
  );
}

/** Each row is an owner (a PRN or a station), one code or two, and a value in ns. */
export function sinex(
  rows: [number | string, string, string, number][],
  period = '2016:044:00000 2016:045:00000',
) {
  const body = rows.map(([owner, first, second, value]) => {
    const system = { C5Q: 'E', C6I: 'C' }[second] ?? 'G';
    const who =
      typeof owner === 'number' ? `${name(owner)[0]}000 ${name(owner)}` : `${system}    ${system}   ${owner}`;
    return ` ${second ? 'DSB' : 'OSB'}  ${who.padEnd(19)}${first.padEnd(5)}${second.padEnd(5)}${period} ns  ${fixed(value, 22, 4)}      0.0100`;
  });
  return lines(
    `%=BIA 1.00 SIM 2016:050:00000 SIM ${period} R`,
    '+BIAS/SOLUTION',
    body,
    '-BIAS/SOLUTION',
    '%=ENDBIA',
  );
}

export function ionex(receivers: Record<string, number> = {}, shift = 0) {
  const values = (value: number) => fixed(value, 10, 3) + fixed(0.01, 10, 3);
  return lines(
    labelled('     1.0            IONOSPHERE MAPS     GPS', 'IONEX VERSION / TYPE'),
    labelled('  2016     2    13     0     0     0', 'EPOCH OF FIRST MAP'),
    labelled('DIFFERENTIAL CODE BIASES', 'START OF AUX DATA'),
    PRNS.map((prn) => labelled(`   ${name(prn)}${values(satelliteP1P2(prn) + shift)}`, 'PRN / BIAS / RMS')),
    Object.entries(receivers).map(([code, value]) =>
      labelled(`   G  ${code.padEnd(20)}${values(value - shift)}`, 'STATION / BIAS / RMS'),
    ),
    labelled('DIFFERENTIAL CODE BIASES', 'END OF AUX DATA'),
    labelled('', 'END OF HEADER'),
  );
}
