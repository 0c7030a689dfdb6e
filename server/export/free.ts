import { MessageChannel } from 'node:worker_threads';

const { port1: nowhere } = new MessageChannel();
nowhere.close();

/**
 * Gives an array's memory back at once, and leaves it empty; it must own its buffer. The collector would let
 * some 64 MB of dead buffers gather on each thread. Node 20 has no `ArrayBuffer.transfer`, but a buffer
 * that is transferred to a closed port is dropped.
 */
export function free({ buffer }: ArrayBufferView): void {
  nowhere.postMessage(null, [buffer as ArrayBuffer]);
}
