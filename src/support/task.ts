import { setImmediate as nextTurn } from 'node:timers/promises';
import { option, orNull, type Values } from './options';

/** How far a piece of long work has come. */
export interface Progress {
  label: string;
  /** From 0 to 1. */
  fraction: number;
}

export const TASK = {
  /** Stops the work. The call then rejects with the signal's reason. */
  signal: orNull(
    option<AbortSignal>(
      "an AbortSignal, such as a controller's signal",
      (value) => typeof (value as Partial<AbortSignal>).throwIfAborted === 'function',
    ),
  ),
  /** Called with each progress message, in place of the notebook's progress bar. */
  onProgress: orNull(
    option<(progress: Progress) => void>('a function', (value) => typeof value === 'function'),
  ),
};

/** The options of every asynchronous function. */
export interface TaskOptions extends Values<typeof TASK> {}

/** What the kernel provides to the code of the running cell. */
export interface CellHost extends Required<TaskOptions> {
  /** Shows MIME bundles in the order of the calls. The cell does not end before they are sent. */
  display(bundles: Promise<Record<string, unknown>[]>): Promise<void>;
}

// On globalThis, because the kernel and a cell may load different copies of this package.
const HOST = Symbol.for('intrinsic-time.cell-host');
const registry = globalThis as { [HOST]?: CellHost };

export function cellHost(): CellHost | undefined {
  return registry[HOST];
}

export function setCellHost(host: CellHost): void {
  registry[HOST] = host;
}

const MILLISECONDS_BETWEEN_TURNS = 40;

/** The progress and cancellation of one piece of work. */
export class Task {
  readonly signal: AbortSignal | undefined;
  readonly onProgress: TaskOptions['onProgress'];
  private lastTurn = performance.now();

  constructor({ signal, onProgress }: TaskOptions = {}) {
    const host = cellHost();
    this.signal = signal && host ? AbortSignal.any([signal, host.signal]) : (signal ?? host?.signal);
    this.onProgress = onProgress ?? host?.onProgress;
  }

  report(label: string, fraction: number): void {
    this.onProgress?.({ label, fraction: Math.min(1, fraction) });
  }

  /** Lets the event loop run now and then, so that an interrupt can arrive. Throws if the work was cancelled. */
  async checkpoint(): Promise<void> {
    if (performance.now() - this.lastTurn > MILLISECONDS_BETWEEN_TURNS) {
      await nextTurn();
      this.lastTurn = performance.now();
    }
    this.signal?.throwIfAborted();
  }

  /** The same work, with `prefix` before each label. */
  named(prefix: string): Task {
    return new Task({
      signal: this.signal,
      onProgress: ({ label, fraction }) => this.report(`${prefix}: ${label}`, fraction),
    });
  }

  /** The same work without progress messages, for an inner loop whose progress would only flicker. */
  silent(): Task {
    return new Task({ signal: this.signal, onProgress: () => undefined });
  }
}
