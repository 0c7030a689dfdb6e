// The built server over loopback, idle and then while eight callers take nothing of their large downloads.
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { formatTime } from '../../dist/shared/time.js';
import { serve } from '../support/cli.js';
import { type Figure, medianMs } from './figure.js';
import { peakMemory, receive } from './loopback.js';
import { HUNDRED_ALTITUDES, newTime, withStore } from './simulated-store.js';

const [CALLERS, RUNS] = [8, 21];

let times = 0;
const uncached = () => `time=${formatTime(newTime(times++))}`;

async function smallRequests(api: string) {
  return {
    'a small export': await medianMs(
      () => receive(`${api}/grid.tif?${uncached()}&layer=ne&altitudes=600`),
      RUNS,
    ),
    'a profile': await medianMs(() => receive(`${api}/profile?${uncached()}&lat=-33.3&lon=26.5`), RUNS),
  };
}

async function stall(api: string) {
  const url = `${api}/grid.tif?${uncached()}&layer=ne&step=0.05&altitudes=${HUNDRED_ALTITUDES}`;
  const [reply] = (await once(get(url), 'response')) as [IncomingMessage];
  if (reply.statusCode !== 200) throw new Error(`${reply.statusCode} for ${url}`);
  return reply;
}

async function measure(api: string, pid: number): Promise<Figure[]> {
  await smallRequests(api);
  const idle = await smallRequests(api);
  const callers = await Promise.all(Array.from({ length: CALLERS }, () => stall(api)));
  const stalled = await smallRequests(api);
  // This throws if a download was cut off.
  await Promise.all(callers.map((reply) => once(reply.resume(), 'end')));
  return [
    ...(['a small export', 'a profile'] as const).flatMap((name) => [
      { name: `${name}, idle`, value: idle[name], unit: 'ms', ms: idle[name] },
      {
        name: `${name}, beside ${CALLERS} callers stalled in 46 MB each`,
        value: stalled[name] / idle[name],
        unit: '× idle',
        atMost: 3,
      },
    ]),
    ...peakMemory('peak memory of the server', pid, 350),
  ];
}

export default () =>
  withStore(1, async (db) => {
    const server = await serve(['--db', db]);
    return measure(`${server.url}/api`, server.pid).finally(server.stop);
  });
