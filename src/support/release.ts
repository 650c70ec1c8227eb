import { MessageChannel, type MessagePort } from 'node:worker_threads';

let closed: MessagePort | undefined;

/**
 * Frees a buffer at once. Each thread would otherwise gather tens of megabytes before it collects its garbage.
 * A buffer that is sent to a closed port is dropped.
 */
export function release(buffer: ArrayBufferLike): void {
  if (!closed) (closed = new MessageChannel().port1).close();
  closed.postMessage(null, [buffer as ArrayBuffer]);
}
