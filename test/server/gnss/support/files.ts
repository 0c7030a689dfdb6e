// Writers of the GNSS formats, from their specifications.
import { fileFromBytes } from '../../../../server/read/unpack/bytes.js';
import { satelliteP1P2, type Epoch, type SimulatedStation } from './receiver.js';
import { CIRCLES, CIRCULAR, DAY_START, onGround, ORBIT_RADIUS, SECONDS_OF_WEEK, SPIN } from './sky.js';

export const file = (name: string, text: string) => fileFromBytes(name, Buffer.from(text));
export const lines = (...rows: (string | string[])[]) => `${rows.flat().join('\n')}\n`;
export const labelled = (text: string, label: string) => text.padEnd(60) + label;
export const fixed = (value: number, width: number, decimals = 0) => value.toFixed(decimals).padStart(width);
const name = (prn: number) => `G${String(prn).padStart(2, '0')}`;
const PRNS = Array.from({ length: 32 }, (_, index) => index + 1);

/** Year to minute, each after a space, and the seconds. */
function calendar(seconds: number, day: number, shortYear: boolean): [string, number] {
  const [year, ...rest] = new Date(day + 1000 * seconds).toISOString().split(/\D/);
  return [` ${[shortYear ? year.slice(2) : year, ...rest.slice(0, 4)].join(' ')}`, seconds % 60];
}

const RINEX_3_NAMES: Record<string, string> = { L1: 'L1C', L2: 'L2W', C1: 'C1C', P1: 'C1W', P2: 'C2W' };

export interface RinexOptions {
  version?: 2 | 3;
  types?: string[];
  day?: number;
}

export function rinex(
  station: SimulatedStation,
  epochs: Epoch[],
  { version = 2, types = ['L1', 'L2', 'P1', 'P2'], day = DAY_START }: RinexOptions = {},
) {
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
      : labelled(
          `G${fixed(types.length, 5)} ${types.map((type) => RINEX_3_NAMES[type]).join(' ')}`,
          'SYS / # / OBS TYPES',
        ),
    labelled('', 'END OF HEADER'),
  ];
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

export function sp3(day = DAY_START, epochs = 96) {
  const epoch = (seconds: number) => `${calendar(seconds, day, false)[0].slice(1)}  0.00000000`;
  const body = Array.from({ length: epochs }, (_, index) => [
    `*  ${epoch(900 * index)}`,
    ...[...CIRCULAR].map(
      ([prn, orbit]) =>
        `P${name(prn)}${[...orbit(900 * index), 0].map((metres) => fixed(metres / 1000, 14, 6)).join('')}`,
    ),
  ]);
  return lines(`#cP${epoch(0)}      96 ORBIT IGS08 HLM  SIM`, '%c G  cc GPS ccc cccc', body.flat(), 'EOF');
}

/** The group delays have a mean of their own, as the real ones do. */
export function navigation({ version = 2, unhealthy = [] as number[], hours = [2, 6, 10, 14, 18, 22] } = {}) {
  const number = (value: number) =>
    value
      .toExponential(12)
      .replace(/e([+-])(\d)$/, 'e$10$2')
      .replace('e', version === 2 ? 'D' : 'E')
      .padStart(19);
  const records = hours.flatMap((hour) =>
    CIRCLES.flatMap(({ prn, node, phase, tilt }) => {
      const [date] = calendar(3600 * hour, DAY_START, version === 2);
      const anomaly = phase + Math.sqrt(3.986005e14 / ORBIT_RADIUS ** 3) * 3600 * hour;
      const tgd = ((satelliteP1P2(prn) + 4) * 1e-9) / (1 - (77 / 60) ** 2);
      const rows = [
        [1, 0, 0, anomaly],
        [0, 0, 0, Math.sqrt(ORBIT_RADIUS)],
        [SECONDS_OF_WEEK + 3600 * hour, 0, node + SPIN * SECONDS_OF_WEEK, 0],
        [tilt, 0, 0, 0],
        [0, 1, 1883 % 1024, 0],
        [2, unhealthy.includes(prn) ? 63 : 0, tgd, 1],
        [SECONDS_OF_WEEK, 4],
      ];
      const first = version === 2 ? `${fixed(prn, 2)}${date}  0.0` : `${name(prn)}${date} 00`;
      return [
        ...(version === 4 ? [`> EPH ${name(prn)} LNAV`] : []),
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
    const who = typeof owner === 'number' ? `G000 ${name(owner)}` : `G    G   ${owner}`;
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
