// Small files in each layout, with made-up values.
import { zipSync } from 'fflate';

export const GIRO = `# Global Ionospheric Radio Observatory (GIRO)
# Tabulated Rapid Access Ionospheric Characteristics, Version 1.1
# Location: GEO ( 33.3 S   26.5 E ), URSI-Code GR13L, GRAHAMSTOWN
# Requested by unknown guest from IP:192.0.2.7
# Time                    CS   foF2 QD   hmF2 QD    B0 QD   B1 QD scaleF2 QD TEC QD
2019-04-05T10:00:00.000Z  85  7.125 //  281.5 //  90.5 // 2.25 //  45.5 // 12.5 //
2019-04-05T10:15:00.000Z 999  7.250 //    --- __   --- __  --- __   --- __  --- __
`;

export const KC2G = JSON.stringify([
  {
    station: { code: 'HE13N', name: 'Hermanus', latitude: '-34.42', longitude: '19.22' },
    time: '2019-04-05T10:00:00',
    fof2: '6.5',
    hmf2: 250.5,
    scalef2: null,
    tec: 11.5,
    cs: -1,
  },
]);

export const CMN = `Unknown_station,\t"D:\\rinex\\abc_0950.19o"\r\r
-30.5\t335.25\t1200\r\r
MJdatet\t\t Time\t\t PRN\t Az\t Ele\t Lat\t Lon\t Stec\t Vtec\t S4\r
58578.000000\t-24.000000\t 1\t10\t90.00\t-30\t25\t11\t10.00\t-99.000\r
58578.416667\t10.000000\t 1\t10\t90.00\t-30\t25\t21\t20.00\t-99.000\r
58578.999826\t23.995833\t 1\t10\t90.00\t-30\t25\t21\t77.00\t-99.000\r
58578.418056\t10.033333\t 2\t10\t30.00\t-30\t25\t50\t30.00\t-99.000\r
58578.416667\t10.000000\t 3\t10\t19.00\t-30\t25\t99\t90.00\t-99.000\r
`;

export const STD_NAME = 'suth095-2019-04-05.Std';
export const STD = '0.000 \t5.25 \t1.5 \t-32.38\r\n0.017 \t- \t- \t-32.38\r\n23.983 \t6.5 \t0.5 \t-32.38\r\n';

const day = (date: string, flux: string, qualifier: string) =>
  `${date} 2500  1${' 10'.repeat(8)}  80${'   4'.repeat(9)} 0.1 0  12 ${flux} ${qualifier}  70.1  70.2  70.3  70.4  70.5\n`;
export const CELESTRAK = `DATATYPE CssiSpaceWeather
BEGIN OBSERVED
${day('2019 04 05', ' 75.5', '0')}${day('2019 04 06', '176.5', '4')}END OBSERVED
BEGIN DAILY_PREDICTED
${day('2019 04 07', ' 99.0', ' ')}END DAILY_PREDICTED
`;

export const CELESTRAK_CSV = `DATE,BSRN,F10.7_OBS,F10.7_ADJ,F10.7_DATA_TYPE
2019-04-05,2500,70.3,75.5,OBS
2019-04-06,2500,70.3,176.5,INT
2019-04-07,2500,70.3,99.0,PRD
`;

interface BookOptions {
  from1904?: boolean;
  hidden?: string[];
  strings?: string;
}

/** The parts of a workbook, from each sheet's rows as XML. Styles 1, 2 and 3 are a date, a time and both. */
export function workbookParts(
  sheets: Record<string, string>,
  { from1904, hidden = [], strings = '' }: BookOptions = {},
) {
  const names = Object.keys(sheets);
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const tabs = names.map(
    (name, n) => `<sheet name="${name}" r:id="s${n}"${hidden.includes(name) ? ' state="hidden"' : ''}/>`,
  );
  return {
    'xl/workbook.xml': `<workbook><workbookPr date1904="${from1904 ? 1 : 0}"/><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, n) => link(`s${n}`, 'worksheet', `/xl/worksheets/${n}.xml`)).join('')}${link('a', 'styles', 'styles.xml')}${link('b', 'sharedStrings', 'sharedStrings.xml')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd\\ hh:mm"/><numFmt numFmtId="165" formatCode="0.0&quot; days&quot;;[Red]0.0"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="21"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>',
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name, n) => [
        `xl/worksheets/${n}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  } as Record<string, string>;
}

export const zipOf = (parts: Record<string, string | Uint8Array>) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, part]) => [path, Buffer.from(part)])), {
    level: 1,
    mtime: '2019-04-05',
  });

/** One row as XML. Text that starts with `<` is a cell as it stands. */
export function row(...cells: (string | number)[]) {
  const cell = (value: string | number) =>
    typeof value === 'number'
      ? `<c><v>${value}</v></c>`
      : value.startsWith('<')
        ? value
        : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  return `<row>${cells.map(cell).join('')}</row>`;
}

export const styled = (style: number, value: number) => `<c s="${style}"><v>${value}</v></c>`;
