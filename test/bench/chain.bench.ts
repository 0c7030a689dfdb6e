// Store, kriging, solve and densities on one thread, for 114,000 cells at 100 altitudes.
import { encodeGrid } from '../../dist/server/export/encode.js';
import { Mapper } from '../../dist/server/maps/mapper.js';
import { parseAltitudes } from '../../dist/shared/number-lists.js';
import { openStore } from '../../dist/server/store/store.js';
import { PROFILE_NAMES, type ProfileName } from '../../dist/shared/reconstruction/profiles/shape.js';
import { HOUR } from '../../dist/shared/time.js';
import { drain } from './drain.js';
import { type Figure, medianMs } from './figure.js';
import { HUNDRED_ALTITUDES, newTime, withStore } from './simulated-store.js';

const CELLS = 114_000;
const TARGETS: Record<string, number | undefined> = { epstein: 1e6, varying: 1e6 / 3 };

async function stage(name: string, work: () => unknown): Promise<Figure> {
  const ms = await medianMs(work);
  return { name, value: ms, unit: 'ms', ms };
}

export default () =>
  withStore(1, async (db) => {
    const store = openStore(db);
    const mapper = new Mapper(store);
    const request = { layer: 'ne' as const, step: 0.05, altitudes: parseAltitudes(HUNDRED_ALTITUDES) };
    let times = 0;
    const fields = (from = mapper, profile?: ProfileName) =>
      from.product({ ...request, profile, time: newTime(times++) });
    const product = fields();

    const figures = [
      await stage('store: two hours of records', () =>
        store.observationsBetween(newTime(0) - HOUR, newTime(0) + HOUR),
      ),
      await stage('fields: store, climatology, kriging', () => fields()),
      await stage('fields, first map of a day', () => fields(new Mapper(store))),
    ];
    for (const profile of PROFILE_NAMES) {
      const whole = await medianMs(() => drain(encodeGrid(fields(mapper, profile), 'tif')));
      figures.push(
        await stage(`${profile}: solve`, () =>
          drain(encodeGrid({ ...product, profile, layer: 'scaleHeight', altitudes: [] }, 'tif')),
        ),
        await stage(`${profile}: solve and densities`, () =>
          drain(encodeGrid({ ...product, profile }, 'tif')),
        ),
        {
          name: `${profile}: whole chain`,
          value: (CELLS / whole) * 1000,
          unit: 'profiles/s',
          ms: whole,
          atLeast: TARGETS[profile],
        },
      );
    }
    figures.push(
      await stage('epstein: solve to netCDF', () => drain(encodeGrid(product, 'nc'))),
      await stage('epstein: solve to compressed GeoTIFF', () =>
        drain(encodeGrid(product, 'tif', { compress: 'deflate' })),
      ),
    );
    store.close();
    return figures;
  });
