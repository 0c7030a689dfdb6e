// Small files in each provider's format, for any day. Their values are made up.
const [HOUR, DAY] = [3_600_000, 86_400_000];

const cells = (width: number, values: (number | string)[]) =>
  values.map((value) => String(value).padStart(width)).join('');
const labelled = (text: string, label: string) => `${text.padEnd(60)}${label}\n`;
const calendar = (time: number) => new Date(time).toISOString().split(/\D/).slice(0, 6).map(Number);

/** An address from the range that is set aside for documentation. */
export const REQUESTER = '203.0.113.77';

/** A reply with a sounding at each time, or GIRO's "no data" for none. */
export function giroReply(station: string, times: number[], foF2 = '6.250') {
  const rows = times.map(
    (time) => `${new Date(time).toISOString()}  90  ${foF2} //  265.0 //  80.0 // 2.10 //`,
  );
  return [
    '# Global Ionospheric Radio Observatory (GIRO)',
    `# Location: GEO ( -33.3 N   26.5 E ), URSI-Code ${station}, SOMEWHERE`,
    `# Requested by unknown guest from IP:${REQUESTER}`,
    ...(rows.length
      ? ['# Time                    CS   foF2 QD   hmF2 QD    B0 QD   B1 QD', ...rows]
      : ['# STATUS: ERROR (No measurement data could be found for requested time)']),
    '',
  ].join('\n');
}

/** Global maps of one value: by default three, 12 hours apart. */
export function ionexFile(
  day: number,
  tec: number,
  { count = 3, every = 12 * HOUR, biases = {} as Record<string, number> } = {},
) {
  const epoch = (time: number, label: string) => labelled(cells(6, calendar(time)), label);
  const degrees = (values: number[]) =>
    `  ${cells(
      6,
      values.map((value) => value.toFixed(1)),
    )}`;
  const maps = Array.from({ length: count }, (_, i) =>
    [
      labelled(cells(6, [i + 1]), 'START OF TEC MAP'),
      epoch(day + i * every, 'EPOCH OF CURRENT MAP'),
      ...[60, 0, -60].map(
        (lat) =>
          `${labelled(degrees([lat, -180, 180, 90, 450]), 'LAT/LON1/LON2/DLON/H')}${cells(5, Array(5).fill(10 * tec))}\n`,
      ),
      labelled(cells(6, [i + 1]), 'END OF TEC MAP'),
    ].join(''),
  );
  return [
    labelled('     1.0            IONOSPHERE MAPS     GPS', 'IONEX VERSION / TYPE'),
    epoch(day, 'EPOCH OF FIRST MAP'),
    epoch(day + (count - 1) * every, 'EPOCH OF LAST MAP'),
    labelled(cells(6, [every / 1000]), 'INTERVAL'),
    labelled(cells(6, [count]), '# OF MAPS IN FILE'),
    labelled(cells(6, [2]), 'MAP DIMENSION'),
    labelled(degrees([450, 450, 0]), 'HGT1 / HGT2 / DHGT'),
    labelled(degrees([60, -60, -60]), 'LAT1 / LAT2 / DLAT'),
    labelled(degrees([-180, 180, 90]), 'LON1 / LON2 / DLON'),
    labelled(cells(6, [-1]), 'EXPONENT'),
    ...Object.entries(biases).map(([owner, value]) => {
      const values = cells(10, [value.toFixed(3), '0.010']);
      return owner.length === 3
        ? labelled(`   ${owner}${values}`, 'PRN / BIAS / RMS')
        : labelled(`   G  ${owner.padEnd(20)}${values}`, 'STATION / BIAS / RMS');
    }),
    labelled('', 'END OF HEADER'),
    ...maps,
    labelled('', 'END OF FILE'),
  ].join('');
}

/** The ten days up to `last`, all with one flux. */
export function solarFile(last: number, f107 = '123.4') {
  const rows = Array.from({ length: 10 }, (_, i) => {
    const date = new Date(last - (9 - i) * DAY).toISOString().slice(0, 10).replaceAll('-', ' ');
    const activity = `${cells(3, Array(8).fill(10))}  80${cells(4, Array(9).fill(4))} 0.1 0  50`;
    return `${date} 2500  1${activity}${cells(6, [f107])} 0${cells(6, Array(5).fill(f107))}`;
  });
  const head = ['DATATYPE CssiSpaceWeather', 'VERSION 1.2', 'NUM_OBSERVED_POINTS 10', 'BEGIN OBSERVED'];
  return [...head, ...rows, 'END OBSERVED', ''].join('\n');
}

/** Four measured cells round Grahamstown. */
export function glotecFile(time: number, tec: number) {
  const features = [-33.75, -31.25].flatMap((lat) =>
    [22.5, 27.5].map((lon) => ({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [lon, lat] },
      properties: { tec, anomaly: 0, hmF2: 300, NmF2: 1e12, quality_flag: 5 },
    })),
  );
  const time_tag = new Date(time).toISOString().replace('.000', '');
  return JSON.stringify({ type: 'FeatureCollection', time_tag, cadence: 10, features });
}

/** The time in the name of a GloTEC file. */
export const glotecTime = (name: string) =>
  Date.parse(name.replace(/.*_(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)00Z.*/, '$1-$2-$3T$4:$5Z'));

/** The seven days of three-hour periods that have ended by `now`, all with Kp 2. */
export function kpFile(now: number) {
  const last = (Math.floor(now / (3 * HOUR)) - 1) * 3 * HOUR;
  const rows = Array.from({ length: 56 }, (_, i) => ({
    time_tag: new Date(last - (55 - i) * 3 * HOUR).toISOString().slice(0, 19),
    Kp: 2,
    a_running: 7,
    station_count: 8,
  }));
  return JSON.stringify(rows);
}

export function kc2gRow(code: string, lat: number, lon: number, time: number) {
  const station = { code, id: 1, name: code, latitude: String(lat), longitude: String(lon) };
  return {
    station,
    time: new Date(time).toISOString().slice(0, 19),
    fof2: 7.5,
    hmf2: 280,
    cs: 80,
    source: 'giro',
  };
}

/** Headers only: enough to be checked, not to be processed. */
export const rinexHeader = (marker: string, day: number) =>
  labelled('     2.11           OBSERVATION DATA    G (GPS)', 'RINEX VERSION / TYPE') +
  labelled(marker, 'MARKER NAME') +
  labelled(cells(6, calendar(day)), 'TIME OF FIRST OBS') +
  labelled('', 'END OF HEADER');

export const navigationEpochs = (times: number[]) =>
  labelled('     3.04           N: GNSS NAV DATA    M: MIXED', 'RINEX VERSION / TYPE') +
  labelled('', 'END OF HEADER') +
  times.map((time) => `G01 ${new Date(time).toISOString().slice(0, 19).replace(/\D/g, ' ')} 0.0\n`).join('');
