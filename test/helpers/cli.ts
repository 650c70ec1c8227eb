import { spawn, spawnSync, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');
export const FIXTURES = join(ROOT, 'test', 'fixtures');
export const CLI = join(ROOT, 'dist', 'cli', 'main.js');
export const hasLatex = spawnSync('latexmk', ['--version']).status === 0;

export function start(program: string, args: string[], options: SpawnOptions = {}) {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const seen = { stdout: '', stderr: '' };
  child.stdout!.setEncoding('utf8').on('data', (text) => (seen.stdout += text));
  child.stderr!.setEncoding('utf8').on('data', (text) => (seen.stderr += text));
  return { child, seen, done: once(child, 'close').then(([code]) => ({ code: code as number, ...seen })) };
}

export function cli(args: string[], options: SpawnOptions = {}) {
  return start(process.execPath, [CLI, ...args], options).done;
}

/** Waits for a run that has to succeed. */
export async function ok(run: ReturnType<typeof cli>) {
  const outcome = await run;
  if (outcome.code !== 0) throw new Error(`Exit code ${outcome.code}:\n${outcome.stdout}\n${outcome.stderr}`);
  return outcome;
}

export async function until(condition: () => unknown) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 6000) throw new Error(`Never true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}
