import { address, type RemoteFile } from './addresses.js';

/** The last sounding of every ionosonde that prop.kc2g.com knows. */
export function latestSoundings(): RemoteFile {
  return {
    ...address('KC2G', 'api/stations.json'),
    name: 'kc2g-stations.json',
    isService: true,
    isFresh: () => false,
  };
}
