import { zipSync } from 'fflate';
import type { FetchReply, ImportReply } from '../../shared/api.js';
import type { Bbox } from '../../shared/raster/grid.js';
import { address, type Query } from './addresses.js';
import { LOST_SERVER, refusal, request, RequestError } from './request.js';

/** RINEX, Hatanaka, SP3 and bias files, by the names that their providers give them. */
const GNSS_NAME = /\.(\d\d[odng]|rnx|crx|obs|nav|sp3|eph|dcb|bia|bsx)(\.(gz|z|zip))?$/i;
/** An IONEX header can supply the biases, and TrigNet's observations come zipped. */
const COMPANION_NAME = /\.((\d\di|inx)(\.(gz|z))?|zip)$/i;

/** The files of a drop, as one group a request. Observations travel with their orbits and biases. */
export function groupFiles<T extends { name: string }>(files: T[]): T[][] {
  const hasGnss = files.some(({ name }) => GNSS_NAME.test(name));
  const together = files.filter(({ name }) => hasGnss && (GNSS_NAME.test(name) || COMPANION_NAME.test(name)));
  const alone = files.filter((file) => !together.includes(file)).map((file) => [file]);
  return hasGnss ? [...alone, together] : alone;
}

async function zipped(files: File[]): Promise<File> {
  const members = new Map<string, Uint8Array>();
  for (const [index, file] of files.entries()) {
    members.set(
      members.has(file.name) ? `${index}/${file.name}` : file.name,
      new Uint8Array(await file.arrayBuffer()),
    );
  }
  return new File([zipSync(Object.fromEntries(members), { level: 0 }) as BlobPart], 'the dropped files');
}

function authorization(token: string): Record<string, string> {
  return token ? { Authorization: `Bearer ${token}` } : {};
}

/** `progress` gets the share that has been sent. `fetch` cannot report that, hence XMLHttpRequest. */
export async function upload(
  files: File[],
  options: Query,
  token: string,
  progress: (share: number) => void,
): Promise<ImportReply> {
  const body = files.length === 1 ? files[0] : await zipped(files);
  const http = new XMLHttpRequest();
  http.open('POST', address('import', { name: body.name, bundle: files.length > 1 || null, ...options }));
  const headers = { 'Content-Type': 'application/octet-stream', ...authorization(token) };
  for (const [name, value] of Object.entries(headers)) http.setRequestHeader(name, value);
  http.upload.onprogress = ({ loaded, total }) => progress(total ? loaded / total : 1);
  await new Promise((ended) => {
    http.onloadend = ended;
    http.send(body);
  });
  if (http.status === 0) throw new RequestError(LOST_SERVER, 0);
  if (http.status >= 300) throw refusal(http.status, http.responseText);
  return JSON.parse(http.responseText);
}

/** Has the server download a day from the public providers, with the ionosondes of an area or of its own region. */
export function fetchDay(date: string, bbox: Bbox | null, token: string): Promise<FetchReply> {
  return request(
    address('fetch', { date, bbox }),
    { method: 'POST', headers: authorization(token) },
    (response) => response.json(),
  );
}
