import { expect, test } from 'vitest';
import { csvLine, unguard } from '../../shared/csv-text.js';

test('writes numbers as numbers, and nothing for what is absent', () => {
  expect(csvLine([-33.3, '-33.3', '-1e-7', 0, NaN, null, undefined, ''])).toBe('-33.3,-33.3,-1e-7,0,,,,\n');
});

test('quotes what would part cells or lines, in any locale', () => {
  expect(csvLine(['a,b', 'a;b', 'say "x"', 'a\nb', '#1', 'plain'])).toBe(
    '"a,b","a;b","say ""x""","a\nb","#1",plain\n',
  );
});

test.each(['=1+1', '+A1', '-2+3', '@SUM(A1)', ' =1', "'=1"])(
  'keeps %j from running as a formula, reversibly',
  (text) => {
    expect(csvLine([text])).toBe(`'${text}\n`);
    expect(unguard(`'${text}`)).toBe(text);
  },
);

test('leaves an ordinary apostrophe alone', () => {
  expect([csvLine(["'n Plek"]), unguard("'n Plek")]).toEqual(["'n Plek\n", "'n Plek"]);
});
