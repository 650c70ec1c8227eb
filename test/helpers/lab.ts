import type { SpawnOptions } from 'node:child_process';
import { CLI, start, until } from './cli';

/** Starts JupyterLab, and gives its address, with the token, once it answers there. */
export async function startLab(options: SpawnOptions) {
  const { child, seen, done } = start(process.execPath, [CLI, 'lab', '--no-browser'], options);
  const stop = () => {
    child.kill('SIGINT');
    return done;
  };
  // A log line may arrive in pieces, so the token has to be seen to end.
  const announced = () => /http:\/\/127\.0\.0\.1:\d+\/\S*token=[0-9a-f]+(?=\s)/.exec(seen.stderr)?.[0];
  // Jupyter prints its address before it listens on it.
  const answers = async () => {
    if (child.exitCode !== null) throw new Error(`Exit code ${child.exitCode}`);
    const address = announced();
    if (!address) return false;
    return fetch(new URL('/api', address))
      .then((response) => response.json())
      .catch(() => false);
  };
  try {
    await until(answers);
  } catch (cause) {
    await stop();
    throw new Error(`JupyterLab did not start:\n${seen.stderr}`, { cause });
  }
  return { address: new URL(announced()!), stop };
}
