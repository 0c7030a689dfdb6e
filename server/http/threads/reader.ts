// The thread that reads the store and computes answers.
import type { MessagePort } from 'node:worker_threads';
import { workerData } from 'piscina';
import { type EncodeOptions, encodeGrid, type ExportFormat, exportFileName } from '../../export/encode.js';
import { answerAsJson, type Question } from '../../library/questions.js';
import { type GridRequest, Mapper } from '../../maps/mapper.js';
import { shownArchive } from '../../maps/shown-archive.js';
import { openStore } from '../../store/store.js';
import { type Outcome, outcomeOf } from './outcome.js';
import { postFile } from './download.js';

const mapper = new Mapper(shownArchive(openStore(workerData.db), workerData.demo));

/** The reply as JSON, made here so that the main thread only passes bytes on. */
export function answer({
  question,
  request,
}: {
  question: Question;
  request: Record<string, unknown>;
}): Promise<Outcome<Uint8Array>> {
  return outcomeOf(() => new TextEncoder().encode(answerAsJson(mapper, question, request)));
}

export interface DownloadTask {
  format: ExportFormat;
  request: GridRequest & EncodeOptions;
  port: MessagePort;
}

export function download({ format, request, port }: DownloadTask): Promise<Outcome<void>> {
  return outcomeOf(() => {
    const product = mapper.product(request);
    return postFile(port, { name: exportFileName(product, format), ...encodeGrid(product, format, request) });
  });
}

// Piscina wants a default export even where every task is called by name.
export default answer;
