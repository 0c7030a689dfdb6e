// The Range header, by RFC 9110, section 14.

/** From `start` up to, but without, `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

/** A header with more is ignored, as section 14.2 allows. */
const MAX_RANGES = 100;

/** Ranges that overlap become one, so that no reply is larger than the file. Others keep their order. */
function withoutOverlap(ranges: ByteRange[]): ByteRange[] {
  const merged: ByteRange[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged.length < ranges.length ? merged : ranges;
}

/** The parts of a file that a Range header asks for: none if all lie outside it; undefined if the header is to be ignored. */
export function parseRanges(header: string, size: number): ByteRange[] | undefined {
  const items = /^bytes=(.*)$/i.exec(header)?.[1].split(',') ?? [];
  const specs = items.map((item) => item.trim()).filter(Boolean);
  if (specs.length === 0 || specs.length > MAX_RANGES) return undefined;
  const ranges: ByteRange[] = [];
  for (const spec of specs) {
    const [, first, last] = /^(\d*)-(\d*)$/.exec(spec) ?? [];
    if ((!first && !last) || (first && last && Number(last) < Number(first))) return undefined;
    const start = first ? Number(first) : Math.max(0, size - Number(last));
    const end = first && last ? Math.min(size, Number(last) + 1) : size;
    if (start < end) ranges.push({ start, end });
  }
  return withoutOverlap(ranges);
}
