// `npx tsx test/accuracy/hindcast.ts [../shared/data]`: how well a TEC map, carried forward, foretells the later
// maps of its series. The fading time is chosen on two consecutive days and scored on others.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadClimatology } from '../../server/maps/climatology.js';
import { solarFluxAt } from '../../server/maps/solar-flux.js';
import { importPaths } from '../../server/store/import/import.js';
import { openStore, type Store } from '../../server/store/store.js';
import { RADIANS } from '../../shared/angles.js';
import { emptyModelValues, latticeModelField } from '../../shared/fields/model-field.js';
import { fade, FADING_TIME } from '../../shared/fields/tec-maps/map-readers.js';
import { MapStack } from '../../shared/fields/tec-maps/map-stack.js';
import { DAY, HOUR } from '../../shared/time.js';

const data = process.argv[2] ?? '../shared/data';
const CHOSEN_ON = ['ionex/codg0080.20i.Z', 'ionex/codg0090.20i.Z'];
const SCORED_ON = {
  '1999-01-01, CAS': ['ionex/casg0010.99i.Z'],
  '2001-01-01, JPL': ['ionex/jplg0010.01i.Z'],
  '2015-03-17, IGS (storm)': ['measured/maps/igsg0760.15i.gz'],
  '2019-04-05, UPC': ['ionex/uqrg0950.19i.Z'],
  '2024-12-14, IGS': ['ionex/IGS0OPSFIN_20243490000_01D_02H_GIM.INX.gz'],
};
const LEADS = [1, 3, 6];

const places = Array.from({ length: 35 * 36 }, (_, i) => ({
  lat: 85 - 5 * Math.floor(i / 36),
  lon: 10 * (i % 36) - 180,
}));

/** Errors in TECU, each weighted by its cell's area. */
type Case = { weight: number; climatology: number; forecast: number; sigma: number };

async function withMaps<T>(files: string[], work: (store: Store) => T) {
  const folder = mkdtempSync(join(tmpdir(), 'topside-hindcast-'));
  const store = openStore(join(folder, 'maps.db'));
  try {
    await importPaths(
      store,
      files.map((file) => join(data, file)),
    );
    return work(store);
  } finally {
    store.close();
    rmSync(folder, { recursive: true });
  }
}

/** From every second hour's map, against the series so many hours later. */
function hindcast(store: Store, hours: number): Case[] {
  const [{ from, to }] = store.coverage().ionex;
  const modelAt = (time: number) =>
    latticeModelField(loadClimatology(), time, solarFluxAt(from + DAY / 2).value);
  const cases: Case[] = [];
  const model = emptyModelValues();
  const [truth, forecast] = [0, 1].map(() => ({ tec: 0, tecSigma: 0, mapped: 0, measured: 0, layers: 0 }));
  for (let start = from; start + hours * HOUR <= to; start += 2 * HOUR) {
    const time = start + hours * HOUR;
    const modelNow = modelAt(time);
    const later = new MapStack(time, store.tecMapsAt(time));
    const carried = new MapStack(time, [], { pairs: () => store.tecMapsAt(start), modelAt });
    for (const place of places) {
      modelNow(place, model);
      const modelTec = model.bottomsideTec + model.topsideTec;
      later.at(place, modelTec, truth);
      carried.at(place, modelTec, forecast);
      cases.push({
        weight: Math.cos(place.lat * RADIANS),
        climatology: modelTec - truth.tec,
        forecast: forecast.tec - truth.tec,
        sigma: forecast.tecSigma,
      });
    }
  }
  return cases;
}

const mean = (cases: Case[], of: (each: Case) => number) =>
  cases.reduce((sum, each) => sum + each.weight * of(each), 0) /
  cases.reduce((sum, each) => sum + each.weight, 0);

/** The share of the climatology's mean squared error that is removed. */
const skill = (cases: Case[], error: (each: Case) => number) =>
  1 - mean(cases, (each) => error(each) ** 2) / mean(cases, (each) => each.climatology ** 2);

console.log(`Skill on ${CHOSEN_ON.join(' and ')}, by fading time; ${FADING_TIME / HOUR} h is in use`);
await withMaps(CHOSEN_ON, (store) => {
  const leads = [...LEADS, 12];
  const byLead = leads.map((hours) => hindcast(store, hours));
  for (const fading of [3, 6, 9, 12, 18, 24, 36, 48]) {
    const skills = leads.map((hours, i) => {
      const rescale = fade(hours * HOUR, fading * HOUR) / fade(hours * HOUR);
      return skill(byLead[i], (each) => each.climatology + rescale * (each.forecast - each.climatology));
    });
    const cells = skills.map((value, i) => `${leads[i]} h ${value.toFixed(3)}`);
    console.log(
      `  ${String(fading).padStart(2)} h: ${cells.join(', ')}; mean ${(skills.reduce((a, b) => a + b) / skills.length).toFixed(3)}`,
    );
  }
});

console.log("\nRMS error of the forecast / the climatology's (TECU), skill, and share within one sigma");
for (const [name, files] of Object.entries(SCORED_ON)) {
  const cells = await withMaps(files, (store) =>
    LEADS.map((hours) => {
      const cases = hindcast(store, hours);
      const rms = (of: 'forecast' | 'climatology') =>
        Math.sqrt(mean(cases, (each) => each[of] ** 2)).toFixed(1);
      const within = mean(cases, (each) => Number(Math.abs(each.forecast) <= each.sigma));
      return `${hours} h: ${rms('forecast')} / ${rms('climatology')}, ${skill(cases, (each) => each.forecast).toFixed(2)}, ${Math.round(100 * within)}%`;
    }),
  );
  console.log(`  ${name.padEnd(24)} ${cells.join('   ')}`);
}
