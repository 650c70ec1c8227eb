// Under a limit on virtual memory, WebAssembly needs a flag that Node takes only when it starts.
import { constants } from 'node:os';
import { addressSpaceLimit, mostPages, RESERVE_LESS } from '../support/address-space';

/** Calls `main` in this process if it can use WebAssembly. Otherwise runs the command again, with the flag. */
export async function withRoomForWasm(main: () => void): Promise<void> {
  if (addressSpaceLimit() === Infinity) return main();
  const { NODE_OPTIONS: options = '' } = process.env;
  if (options.includes(RESERVE_LESS)) {
    // The decoders of zstd, xz and Snappy make their own memories.
    (await import('node:v8')).setFlagsFromString(`--wasm-max-mem-pages=${mostPages()}`);
    return main();
  }
  // The variable also reaches the kernels that a command starts.
  const env = { ...process.env, NODE_OPTIONS: `${options} ${RESERVE_LESS}`.trim() };
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    env,
    stdio: 'inherit',
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  child.on(
    'exit',
    (code, signal) => (process.exitCode = signal ? 128 + constants.signals[signal] : Number(code)),
  );
}
