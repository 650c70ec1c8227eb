// On SIGINT, Node can stop a script only before its first `await`. A busy loop after that keeps the signal's handler
// from running. So a separate thread receives the signal, and tells V8's inspector to end the loop. The loop needs no
// checks of its own, and runs at full speed.
import { executionAsyncId } from 'node:async_hooks';
import { runInThisContext } from 'node:vm';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

/** A cell that lets the event loop run within this time is cancelled normally, and is not ended by force. */
const GRACE_MS = 500;
const PROBE = 'intrinsic-time.interrupt-probe';
const WATCH = 'intrinsic-time.interrupt-watch';

/** The states of the latest signal. Both threads share one number that holds the state. */
const [HEARD, UNHEARD, MAY_END_LOOP] = [0, 1, 2];

type Listener = (event: string | symbol, ...rest: unknown[]) => void;

const expose = (name: string, value: () => void): boolean => Reflect.set(globalThis, Symbol.for(name), value);
const callOf = (name: string): string => `globalThis[Symbol.for('${name}')]()`;

/**
 * It is unsafe to end a callback, which would corrupt Node's stack of callbacks. It is also unsafe while a module is
 * being loaded or code is being compiled, since that would be left half done.
 */
function canEndHere(): boolean {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Infinity;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = limit;
  return executionAsyncId() === 0 && !/node:internal\/modules|typescript-for-tslab/.test(stack);
}

/** Without this, Node would take the signal back from the thread whenever a listener is added or removed. */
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

/**
 * Calls `onInterrupt` on each SIGINT, even if a cell is stuck in a loop. Do not run a cell until the promise has
 * resolved.
 */
export function watchForInterrupts(isCellRunning: () => boolean, onInterrupt: () => void): Promise<void> {
  const state = new Int32Array(new SharedArrayBuffer(4));
  // The inspector calls this in the middle of the running code. It waits there until the thread has sent the order to
  // end.
  expose(PROBE, () => {
    if (Atomics.load(state, 0) !== UNHEARD || !isCellRunning() || !canEndHere()) return;
    Atomics.store(state, 0, MAY_END_LOOP);
    Atomics.notify(state, 0);
    Atomics.wait(state, 0, MAY_END_LOOP, GRACE_MS);
  });
  const worker = new Worker(__filename, { workerData: state, execArgv: [], env: {} });
  return new Promise((resolve) => {
    // If the thread fails to start, everything except a busy loop can still be interrupted.
    worker.on('error', () => resolve());
    worker.once('message', () => {
      keepSignalFromNode();
      worker.on('message', () => {
        Atomics.store(state, 0, HEARD);
        Atomics.notify(state, 0);
        // This is not a SIGINT listener, because Node removes those while a cell starts. If the cell is ended at that
        // moment, Node never restores them.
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
    // A second signal must not extend the time of grace.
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

  // A thread can notice a signal in only one way: the signal interrupts a script that it runs with `breakOnSigint`.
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
  // The outer script catches signals while the inner one restarts. A signal that no script catches would end the
  // process.
  repeatAtSignals(() =>
    repeatAtSignals(() => {
      if (rounds++ === 0) parentPort?.postMessage('ready');
      else relay();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }),
  );
}

if (!isMainThread && require.main === module) void watch(workerData as Int32Array);
