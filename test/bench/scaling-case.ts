// One size of export, in a process of its own so that its peak memory is its own.
import { encodeGrid } from '../../dist/server/export/encode.js';
import { Mapper } from '../../dist/server/maps/mapper.js';
import { parseAltitudes } from '../../dist/shared/number-lists.js';
import { openStore } from '../../dist/server/store/store.js';
import { drain } from './drain.js';
import { medianMs } from './figure.js';
import { newTime } from './simulated-store.js';

const [db, step, altitudes] = process.argv.slice(2);
const store = openStore(db);
const request = { layer: 'ne' as const, step: Number(step), altitudes: parseAltitudes(altitudes) };
const ms = await medianMs((run) =>
  drain(encodeGrid(new Mapper(store).product({ ...request, time: newTime(run) }), 'tif')),
);
store.close();
console.log(JSON.stringify({ ms, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
