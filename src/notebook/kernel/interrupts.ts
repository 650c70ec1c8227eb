// Node stops a script at SIGINT only until its first `await`; a loop after that keeps the signal's handler from running.
// So a thread takes the signal, and has V8's inspector end the loop. The loop needs no checks, and runs no slower.
import { executionAsyncId } from 'node:async_hooks';
import { runInThisContext } from 'node:vm';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

/** Work that gives way within this time is cancelled in good order. */
const GRACE_MS = 500;
const PROBE = 'intrinsic-time.interrupt-probe';
const WATCH = 'intrinsic-time.interrupt-watch';

/** What the one shared number says of the last signal. */
const [HEARD, UNHEARD, MAY_END_LOOP] = [0, 1, 2];

type Listener = (event: string | symbol, ...rest: unknown[]) => void;

const expose = (name: string, value: () => void): boolean => Reflect.set(globalThis, Symbol.for(name), value);
const callOf = (name: string): string => `globalThis[Symbol.for('${name}')]()`;

/** Ending a callback would corrupt Node's stack of them, and a module or a compilation would be left half done. */
function canEndHere(): boolean {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Infinity;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = limit;
  return executionAsyncId() === 0 && !/node:internal\/modules|typescript-for-tslab/.test(stack);
}

/** Whenever a listener comes or goes, Node would take the signal back from the thread. */
function keepSignalFromNode(): void {
  const events: NodeJS.EventEmitter = process;
  for (const change of ['newListener', 'removeListener']) {
    for (const listener of events.listeners(change) as Listener[]) {
      events.off(change, listener);
      const unlessSigint: Listener = (event, ...rest) => event !== 'SIGINT' && listener(event, ...rest);
      events.on(change, unlessSigint);
    }
  }
}

/** From then on, `onInterrupt` hears of SIGINT even if a cell is stuck in a loop. Run no cell until this has resolved. */
export function watchForInterrupts(isCellRunning: () => boolean, onInterrupt: () => void): Promise<void> {
  const state = new Int32Array(new SharedArrayBuffer(4));
  // The inspector calls this in the midst of whatever runs. It holds still there until the order to end has been sent.
  expose(PROBE, () => {
    if (Atomics.load(state, 0) !== UNHEARD || !isCellRunning() || !canEndHere()) return;
    Atomics.store(state, 0, MAY_END_LOOP);
    Atomics.notify(state, 0);
    Atomics.wait(state, 0, MAY_END_LOOP, GRACE_MS);
  });
  const worker = new Worker(__filename, { workerData: state, execArgv: [], env: {} });
  return new Promise((resolve) => {
    // Without the thread, all else can still be interrupted.
    worker.on('error', () => resolve());
    worker.once('message', () => {
      keepSignalFromNode();
      worker.on('message', () => {
        Atomics.store(state, 0, HEARD);
        Atomics.notify(state, 0);
        // Not as a listener: Node takes those off while a cell starts, and if it is ended there, never puts them back.
        onInterrupt();
        process.emit('SIGINT', 'SIGINT');
      });
      resolve();
    });
  });
}

async function watch(state: Int32Array): Promise<void> {
  const session = new (await import('node:inspector')).Session();
  let graceEnds = 0;
  const relay = (): void => {
    // An impatient user's further signals must not put it off.
    if (Atomics.exchange(state, 0, UNHEARD) === HEARD) graceEnds = performance.now() + GRACE_MS;
    parentPort?.postMessage('signal');
    if (Atomics.wait(state, 0, UNHEARD, graceEnds - performance.now()) !== 'timed-out') return;
    session.disconnect();
    session.connectToMainThread();
    while (Atomics.load(state, 0) !== HEARD) {
      session.post('Runtime.evaluate', { expression: callOf(PROBE) });
      Atomics.wait(state, 0, UNHEARD, GRACE_MS);
      if (Atomics.load(state, 0) !== MAY_END_LOOP) continue;
      session.post('Runtime.terminateExecution');
      Atomics.compareExchange(state, 0, MAY_END_LOOP, UNHEARD);
      Atomics.notify(state, 0);
      Atomics.wait(state, 0, UNHEARD, GRACE_MS);
    }
    session.disconnect();
  };

  // A thread learns of a signal in one way alone: a script of its own with `breakOnSigint` is broken off.
  const repeatAtSignals = (work: () => void): never => {
    for (;;) {
      expose(WATCH, work);
      try {
        runInThisContext(callOf(WATCH), { breakOnSigint: true });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
      }
    }
  };
  let rounds = 0;
  // The outer script holds the signal while the inner one starts anew; unheld, it would end the process.
  repeatAtSignals(() =>
    repeatAtSignals(() => {
      if (rounds++ === 0) parentPort?.postMessage('ready');
      else relay();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }),
  );
}

if (!isMainThread && require.main === module) void watch(workerData as Int32Array);
