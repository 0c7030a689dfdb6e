import { expect, it } from 'vitest';
import { parseRanges } from '../../../../server/http/downloads/ranges.js';

// The first six are the examples of RFC 9110, section 14.1.2, for 10,000 bytes.
it.each([
  ['bytes=0-499', '0-499'],
  ['bytes=-500', '9500-9999'],
  ['bytes=9500-', '9500-9999'],
  ['bytes=0-0,-1', '0-0,9999-9999'],
  ['bytes= 0-999, 4500-5499, -1000', '0-999,4500-5499,9000-9999'],
  ['bytes=500-700,601-999', '500-999'],
  ['BYTES=9000-99999999999999999999999', '9000-9999'],
  ['bytes=-20000', '0-9999'],
  ['bytes=20-29,0-9', '20-29,0-9'],
  ['bytes=10000-,5-6', '5-6'],
  ['bytes=10000-', ''],
  ['bytes=-0', ''],
  ['bytes=5-4', undefined],
  ['bytes=-', undefined],
  ['bytes=a-b', undefined],
  ['bytes=', undefined],
  ['rows=0-5', undefined],
])('reads "%s" as %j', (header, expected) => {
  const ranges = parseRanges(header, 10_000);
  expect(ranges?.map(({ start, end }) => `${start}-${end - 1}`).join()).toBe(expected);
});
