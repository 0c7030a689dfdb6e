import { expect, it } from 'vitest';
import { Replies } from '../../../client/data/replies.js';
import { RequestError } from '../../../client/data/request.js';

function setUp() {
  const requests: {
    url: string;
    cancel: AbortSignal;
    answer(reply: string): void;
    fail(error: Error): void;
  }[] = [];
  const replies = new Replies(
    (url, cancel) => new Promise((answer, fail) => requests.push({ url, cancel, answer, fail })),
    () => {},
  );
  async function show(url: string) {
    await Promise.resolve();
    replies.begin();
    const shown = replies.show('map', url);
    replies.end();
    return shown;
  }
  return { requests, replies, show };
}

it('cancels a request that a newer view has no use for, and ignores its late reply', async () => {
  const { requests, show } = setUp();
  await show('api/old');
  await show('api/new');
  requests[1].answer('new');
  requests[0].answer('old');
  expect(requests.map(({ cancel }) => cancel.aborted)).toEqual([true, false]);
  expect(await show('api/new')).toBe('new');
});

it('keeps the last reply up while the next is awaited, but not once that has failed', async () => {
  const { requests, replies, show } = setUp();
  await show('api/a');
  requests[0].answer('a');
  await show('api/a');
  expect([await show('api/b'), replies.loading]).toEqual(['a', true]);
  requests[1].fail(new RequestError('lost', 0));
  expect([await show('api/b'), replies.failure?.message, requests.length]).toEqual([null, 'lost', 2]);
  replies.retry();
  await show('api/b');
  requests[2].answer('b');
  expect([await show('api/b'), replies.failure]).toEqual(['b', null]);
});

it('asks once for an address until the data change, and holds a bounded number of replies', async () => {
  const { requests, replies, show } = setUp();
  for (let i = 0; i < 500; i++) {
    await show(`api/${i}`);
    requests[i].answer(String(i));
  }
  expect([await show('api/450'), requests.length, replies.has('api/0')]).toEqual(['450', 500, false]);
  replies.clear();
  await show('api/450');
  expect(requests).toHaveLength(501);
});
