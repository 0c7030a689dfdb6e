// The one place where bytes become text. Whatever the file's line ends were, they come out as "\n".
import { isAscii, isUtf8 } from 'node:buffer';
import { FormatError } from '../../shared/errors.js';
import { readWhole } from './unpack/bytes.js';
import type { InputFile } from './unpack/input-file.js';

export const MAX_LINE_LENGTH = 1024 * 1024;

const [LF, CR] = [10, 13];
// CR CR LF is what a Windows program makes of CR LF written in text mode.
const LINE_END = /\r{0,2}\n|\r/g;
/** A UTF-8 sequence, or else one byte. */
const NOT_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
// Where Windows-1252 departs from Latin-1. Some releases of Node 20 decode the one as the other.
const WINDOWS_1252_FROM_128 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16Order(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  // With no mark: our formats are nearly all ASCII, so every other byte is zero.
  const pairs = Math.min(head.length >> 1, 512);
  const zeros = [0, 0];
  for (let index = 0; index < 2 * pairs; index++) if (head[index] === 0) zeros[index & 1]++;
  if (zeros[1] > 0.7 * pairs && zeros[0] < 0.1 * pairs) return 'utf-16le';
  if (zeros[0] > 0.7 * pairs && zeros[1] < 0.1 * pairs) return 'utf-16be';
  return undefined;
}

/** UTF-8, but Windows-1252 for each byte that is not: a file may be plain ASCII for its first megabytes. */
function decodeLines(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes.toString('latin1').replace(NOT_ASCII, (run) => {
    if (run.length > 1) return Buffer.from(run, 'latin1').toString('utf8');
    return WINDOWS_1252_FROM_128[run.charCodeAt(0) - 128] ?? run;
  });
}

/** Whether the head is in a code page, which nothing in a file names and which is taken as Windows-1252. */
export function isCodePage({ head }: InputFile): boolean {
  return !utf16Order(head) && !isUtf8(head.subarray(0, head.lastIndexOf(LF) + 1));
}

const ESCAPE = '\x1b';
const COLOUR_CODE = new RegExp(`${ESCAPE}\\[[\\d;]{0,20}m`, 'g');

/**
 * Files that were joined with `cat` have byte-order marks in the middle, and DOS ended files with Ctrl-Z.
 * Text from a web page has non-breaking spaces, and text from a terminal has colours.
 */
function tidy(text: string): string {
  const plain = text.includes('\r') ? text.replace(LINE_END, '\n') : text;
  const bare = plain.replaceAll('\ufeff', '').replaceAll('\x1a', '').replaceAll('\xa0', ' ');
  return bare.includes(ESCAPE) ? bare.replace(COLOUR_CODE, '') : bare;
}

function decodeWhole(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return tidy(new TextDecoder(order).decode(bytes));
  return tidy(decodeLines(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
}

const heads = new WeakMap<Uint8Array, string>();

/** The start of a file, to tell its format by. The last line may be incomplete. */
export function headText({ head }: InputFile): string {
  const text = heads.get(head) ?? decodeWhole(head);
  heads.set(head, text);
  return text;
}

/** All of a file, within the limit of `readWhole` or a lower one in bytes. */
export async function readText(file: InputFile, limit?: number): Promise<string> {
  return decodeWhole(await readWhole(file, limit));
}

async function* eightBitChunks(file: InputFile): AsyncIterable<Uint8Array> {
  const order = utf16Order(file.head);
  if (!order) return yield* file.chunks();
  const decoder = new TextDecoder(order);
  for await (const chunk of file.chunks()) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

/** The length of the part made of whole lines. The last two CRs may yet turn out to start a CR CR LF. */
function wholeLinesLength(bytes: Buffer): number {
  let end = bytes.length;
  while (end > bytes.length - 2 && bytes[end - 1] === CR) end--;
  while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
  return end;
}

/** The text in blocks of whole lines. Only the last block can lack a final "\n", and then the file does. */
export async function* textBlocks(file: InputFile): AsyncIterable<string> {
  let rest = Buffer.alloc(0);
  for await (const chunk of eightBitChunks(file)) {
    const bytes = Buffer.concat([rest, chunk]);
    const length = wholeLinesLength(bytes);
    rest = bytes.subarray(length);
    const block = tidy(decodeLines(bytes.subarray(0, length)));
    if (block) yield block;
    if (rest.length > MAX_LINE_LENGTH)
      throw new FormatError(`a line is longer than ${MAX_LINE_LENGTH / 2 ** 20} MiB: the file is damaged`);
  }
  const last = tidy(decodeLines(rest));
  if (last) yield last;
}

/** Every line, empty ones too, without its end, a few thousand at a time. */
export async function* lineBatches(file: InputFile): AsyncIterable<string[]> {
  for await (const block of textBlocks(file)) {
    const lines = block.split('\n');
    if (block.endsWith('\n')) lines.pop();
    yield lines;
  }
}
