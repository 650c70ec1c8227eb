import { Scratch } from '../../read/containers/scratch';
import type { Task } from '../../support/task';
import { openPool, type Results } from './pool';
import type { Job } from './scanner';
import { BLOCK_TICKS, sharedBlock } from './tape';

/** A copy of a tape's log prices, so that a second pass need not unpack and parse the files again. */
export class TapeCopy {
  /** Undefined once the tape has proved too long, or the disk too small. */
  private scratch: Scratch | undefined = new Scratch();

  constructor(private readonly mostTicks: number) {}

  add(block: Float64Array): void {
    try {
      if (this.scratch && this.scratch.size / 8 + block.length > this.mostTicks) this.close();
      this.scratch?.append(block, 'the series');
    } catch {
      this.close();
    }
  }

  /** Returns undefined if there is no whole copy. */
  async scan(job: Job, threads: number, task: Task): Promise<Results | undefined> {
    const { scratch } = this;
    if (!scratch) return undefined;
    const spare: Float64Array[] = [];
    const pool = openPool(job, threads, (block) => spare.push(block));
    try {
      for (let at = 0; at < scratch.size; at += 8 * BLOCK_TICKS) {
        const block = (spare.pop() ?? sharedBlock(BLOCK_TICKS)).subarray(0, (scratch.size - at) / 8);
        scratch.read(block, at);
        pool.push(block);
        await pool.ready();
        await task.checkpoint();
      }
      return await pool.finish();
    } finally {
      await pool.close();
    }
  }

  close(): void {
    this.scratch?.close();
    this.scratch = undefined;
  }
}
