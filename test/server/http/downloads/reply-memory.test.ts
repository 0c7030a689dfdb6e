import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import type { Response } from 'express';
import { expect, it } from 'vitest';
import { ReplyMemory } from '../../../../server/http/downloads/reply-memory.js';

const reply = () => new ServerResponse(new IncomingMessage(new Socket())) as Response;

it('refuses large replies past its bound until a caller leaves, and never a small one', () => {
  const memory = new ReplyMemory();
  const first = reply();
  memory.claim(first, 50e6);
  memory.claim(reply(), 50e6);
  expect(() => memory.claim(reply(), 50e6)).toThrow(expect.objectContaining({ status: 503 }));
  expect(() => memory.claim(reply(), 10_000)).not.toThrow();

  first.req.socket.emit('close');
  first.emit('close');
  expect(() => memory.claim(reply(), 50e6)).not.toThrow();
  expect(() => memory.claim(reply(), 50e6)).toThrow('slow callers');
});
