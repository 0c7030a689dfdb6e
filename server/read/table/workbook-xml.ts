// The XML parts of a workbook, read as streams and within limits, for a zip may unpack to any size.
import { Parser } from 'saxen';
import { FormatError, LimitError } from '../../../shared/errors.js';
import type { Member } from '../unpack/source.js';

/** Excel's longest text is 32,767 characters, so a longer run with no tag is not a workbook's. */
const MAX_BETWEEN_TAGS = 1024 * 1024;

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix, and values with entities decoded. */
export interface XmlHooks {
  open?(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Calls the hooks, and pauses after each chunk so that the caller can take what they have gathered. */
export async function* streamXml(part: Member, maxBytes: number, hooks: XmlHooks): AsyncIterable<void> {
  if (part.size > maxBytes)
    throw new LimitError(
      `the workbook's part ${part.path} is past the limit of ${maxBytes / 2 ** 20} MiB; save the table as CSV`,
    );
  const damaged = new FormatError(`the workbook is damaged: its part ${part.path} is not well-formed XML`);
  const parser = new Parser();
  let sinceTag = 0;
  parser.on('openTag', (name, attributes, decode) => {
    sinceTag = 0;
    hooks.open?.(localName(name), () => {
      const own: Attributes = {};
      for (const [key, value] of Object.entries(attributes())) own[localName(key)] = decode(value);
      return own;
    });
  });
  parser.on('text', (text, decode) => hooks.text?.(decode(text)));
  parser.on('closeTag', (name) => hooks.close?.(localName(name)));
  parser.on('error', () => {
    throw damaged;
  });
  const decoder = new TextDecoder();
  for await (const chunk of part.chunks()) {
    if (sinceTag > MAX_BETWEEN_TAGS) throw damaged;
    sinceTag += chunk.length;
    parser.write(decoder.decode(chunk, { stream: true }));
    yield;
  }
  parser.end();
  yield;
}

export async function readXml(part: Member | undefined, maxBytes: number, hooks: XmlHooks): Promise<void> {
  if (part) for await (const _ of streamXml(part, maxBytes, hooks));
}
