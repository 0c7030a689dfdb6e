// Fits the gradient law of the varying shape, and scores it on each day left out of the fit.
// Usage: npx tsx test/accuracy/fit-varying.ts DATA_FOLDER
import { join } from 'node:path';
import { CASES, readCases } from './cases.js';
import { crossValidate } from './cross-validation.js';

const { folds, heldOutError, law } = crossValidate(await readCases(join(process.argv[2] ?? '.', CASES)));
console.table(folds);
console.log(`Median absolute error on the days left out: ${heldOutError}%`);
console.log('FITTED_LAW for shared/reconstruction/profiles/varying.ts, from all days:', law);
