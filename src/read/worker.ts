// The entry point of a reading thread. It takes its jobs from read-ahead.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { release } from '../support/release';
import { Task } from '../support/task';
import type { Part } from './containers/bytes';
import { findParts } from './containers/parts';
import { shapeOfLayout } from './layout/layout';
import { Sample } from './layout/sample';
import { Reading } from './reading';
import { settle, type WrittenReadOptions } from './settings';
import { columnsOf, mapColumns, TickBuffer } from './tick-buffer';
import { Zone } from './time/zone';
import type { ReadResult } from './read-ahead';
import { LONGEST_TEXT, type ReadJob } from './read-job';
import { readersOf } from './text/text-readers';

const settings = settle(workerData as WrittenReadOptions);
/** An archive may hold thousands of tables, so its list is kept. */
let opened = { path: '', parts: new Map<string, Part>() };
let gathered: { key: string; ticks: TickBuffer } | undefined;

async function read({ path, name, head, rows, timeFormat, zone, ...job }: ReadJob): Promise<ReadResult> {
  const reading = new Reading(settings, new Task());
  if (path !== opened.path) {
    const parts = await findParts(path, reading);
    // Members with the same name cannot be told apart.
    const byName = new Map(parts.map((part) => [part.name, part]));
    opened = { path, parts: byName.size === parts.length ? byName : new Map() };
  }
  const part = opened.parts.get(name);
  const layout = { ...job.layout, timeFormat: { ...timeFormat, zone: Zone.ofStamp(zone) ?? Zone.UTC } };
  if (!part) return null;
  const sample = new Sample(name, [], rows, head.separator);
  const key = JSON.stringify(shapeOfLayout(layout));
  if (gathered?.key !== key) gathered = { key, ticks: new TickBuffer(shapeOfLayout(layout)) };
  const { ticks } = gathered;
  ticks.drain();
  for await (const chunk of readersOf(
    () => releasing(part.open()),
    { ...head, sample },
    layout,
    String,
  ).ticks(reading, () => undefined)) {
    ticks.append(chunk);
    // The length of a packed text can be far above its estimate.
    if (reading.remarks > 0 || 8 * ticks.length > LONGEST_TEXT) return null;
  }
  return ticks.length > 0
    ? { ticks: mapColumns(ticks.view(), (column) => column.slice()), symbol: reading.symbol }
    : null;
}

/** Frees each large block as soon as the reader is past it. The reader still needs the end of the block before. */
async function* releasing(blocks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const held: ArrayBufferLike[] = [];
  for await (const block of blocks) {
    if (block.buffer.byteLength > Buffer.poolSize && block.buffer !== held.at(-1)) held.push(block.buffer);
    held.splice(0, held.length - 2).forEach(release);
    yield block;
  }
}

let queue = Promise.resolve();

parentPort?.on('message', (job: ReadJob) => {
  queue = queue.then(async () => {
    const result = await read(job).catch(() => null);
    parentPort?.postMessage(
      result,
      result ? columnsOf(result.ticks).map(({ buffer }) => buffer as ArrayBuffer) : [],
    );
  });
});
