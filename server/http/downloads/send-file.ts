import { randomBytes } from 'node:crypto';
import type { Request, Response } from 'express';
import { namesTag } from '../entity-tag.js';
import { HttpError } from '../problem.js';
import { type ByteRange, parseRanges } from './ranges.js';
import type { SpooledFile } from './spooled-file.js';

/** All the memory that one caller takes, however slow. */
export const BUFFER_BYTES = 256 * 1024;

/** A reply's body: text, and parts of the file. */
type Body = (string | ByteRange)[];

function rangesAskedFor(request: Request, etag: string, size: number): ByteRange[] | undefined {
  const [range, ifRange = etag] = [request.get('Range'), request.get('If-Range')];
  // An If-Range that holds a date never matches, because no reply has a Last-Modified.
  return request.method === 'GET' && range && ifRange === etag ? parseRanges(range, size) : undefined;
}

/** Sets the headers that tell how the body is laid out. */
function layOut(response: Response, ranges: ByteRange[] | undefined, size: number, mediaType: string): Body {
  const contentRange = ({ start, end }: ByteRange): string => `bytes ${start}-${end - 1}/${size}`;
  response.status(ranges ? 206 : 200).setHeader('Content-Type', mediaType);
  if (!ranges) return [{ start: 0, end: size }];
  if (ranges.length === 1) {
    response.set('Content-Range', contentRange(ranges[0]));
    return ranges;
  }
  const boundary = randomBytes(16).toString('hex');
  response.setHeader('Content-Type', `multipart/byteranges; boundary=${boundary}`);
  const parts = ranges.flatMap((range) => [
    `--${boundary}\r\nContent-Type: ${mediaType}\r\nContent-Range: ${contentRange(range)}\r\n\r\n`,
    range,
    '\r\n',
  ]);
  return [...parts, `--${boundary}--\r\n`];
}

async function sendBody(response: Response, file: SpooledFile, body: Body, length: number): Promise<void> {
  const buffer = Buffer.allocUnsafe(Math.min(BUFFER_BYTES, length));
  for (const part of body) {
    if (typeof part === 'string') response.write(part);
    else {
      for (let position = part.start; position < part.end;) {
        const bytes = await file.read(buffer, position, part.end);
        // The buffer is used again only once the system has taken it. For a caller that has left, that is never.
        await new Promise<void>((done, failed) =>
          response.write(bytes, (error) => (error ? failed(error) : done())),
        );
        position += bytes.length;
      }
    }
  }
}

/** Answers a GET or HEAD of a file, with its conditions and ranges. */
export async function sendFile(
  request: Request,
  response: Response,
  file: SpooledFile,
  mediaType: string,
): Promise<void> {
  const { etag } = file;
  response.set({ ETag: etag, 'Accept-Ranges': 'bytes' });
  if (!namesTag(request.get('If-Match') ?? '*', etag, 'strong'))
    throw new HttpError(412, 'If-Match: the file has changed');
  if (namesTag(request.get('If-None-Match') ?? '', etag, 'weak')) return void response.status(304).end();

  const size = await file.ready(0);
  const ranges = rangesAskedFor(request, etag, size);
  if (ranges?.length === 0) {
    response.set('Content-Range', `bytes */${size}`);
    throw new HttpError(416, `Range: lies outside the file's ${size} bytes`);
  }
  // Until the first byte is sent, a failure can still be told as a problem.
  if (ranges) await file.ready(ranges[0].start);
  const body = layOut(response.attachment(file.name), ranges, size, mediaType);
  const length = body.reduce(
    (sum, part) => sum + (typeof part === 'string' ? part.length : part.end - part.start),
    0,
  );
  response.setHeader('Content-Length', length);
  if (request.method === 'GET') await sendBody(response, file, body, length);
  response.end();
}
