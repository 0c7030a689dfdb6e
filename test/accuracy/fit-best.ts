// Fits `best` to all the public measurements, and writes its weights. With --score it writes nothing, and
// fits again and again to score each campaign on what was left out.
// Usage: npx tsx test/accuracy/fit-best.ts DATA_FOLDER [--score [PART_OF_A_CAMPAIGN'S_NAME]]
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { backgroundSpread } from './background-spread.js';
import { fitBest } from './best/fit.js';
import { type Outcome, runTrial, scoreOf, trialsOf, wasSetAside } from './best/folds.js';
import { type Place, readPlaces } from './best/places.js';

async function write(
  path: string,
  typeFile: string,
  type: string,
  name: string,
  weights: object,
): Promise<void> {
  const filepath = new URL(`../../shared/${path}`, import.meta.url).pathname;
  const rounded = JSON.stringify(weights, (_key, value) =>
    typeof value === 'number' ? Number(value.toFixed(3)) : value,
  );
  const source = `// Written by test/accuracy/fit-best.ts.
    import type { ${type} } from './${typeFile}.js';\n\nexport const ${name}: ${type} = ${rounded};`;
  writeFileSync(filepath, await format(source, { ...(await resolveConfig(filepath)), filepath }));
}

function line(title: string, outcomes: Outcome[]): string {
  const { rows, error, iri, withinSigma } = scoreOf(outcomes);
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const against = Number.isNaN(iri) ? '' : `, IRI ${percent(iri)}, ratio ${(error / iri).toFixed(2)}`;
  return `${title}: ${rows} rows, error ${percent(error)}${against}, ${percent(withinSigma)} within one sigma`;
}

/** Parts of a campaign, to see where it loses. */
const PARTS: Record<string, (outcome: Outcome) => boolean> = {
  'dip under 30': ({ place }) => Math.abs(place.evidence?.dip ?? NaN) < 30,
  'dip over 70': ({ place }) => Math.abs(place.evidence?.dip ?? NaN) > 70,
  'southern Africa': ({ place: { evidence: at } }) =>
    !!at && at.lat < -15 && at.lat > -45 && at.lon > 5 && at.lon < 45,
  'under 300 km': ({ altitude = NaN }) => altitude < 300,
  '600 km and up': ({ altitude = NaN }) => altitude >= 600,
};

function score(places: Place[], only: string): void {
  for (const trial of trialsOf(places).filter(({ campaign }) => campaign.includes(only))) {
    const outcomes = runTrial(places, trial, fitBest);
    console.log(line(`${trial.campaign}; left out: ${trial.leftOut}`, outcomes));
    const parts = Object.entries({ 'set aside': ({ place }: Outcome) => wasSetAside(place), ...PARTS });
    for (const [title, holds] of parts) {
      const part = outcomes.filter(holds);
      if (part.length > 0 && part.length < outcomes.length) console.log(line(`  ${title}`, part));
    }
  }
}

const data = process.argv[2] ?? '.';
const places = await readPlaces(data);
if (process.argv[3] === '--score') score(places, process.argv[4] ?? '');
else {
  console.log(
    'CLIMATOLOGY_SPREAD for shared/fields/errors-assumed.ts:',
    await backgroundSpread(data, places),
  );
  const { taper, reach, slabSpread, topsideError, bottomsideError, ...rest } = fitBest(places);
  const shape = { taper, reach, slabSpread, topsideError, bottomsideError };
  await write('reconstruction/best/fitted.ts', 'column', 'ShapeWeights', 'SHAPE_WEIGHTS', shape);
  await write('fields/best/fitted.ts', 'weights', 'EstimatorWeights', 'ESTIMATOR_WEIGHTS', rest);
  console.log({ ...rest, ...shape });
}
