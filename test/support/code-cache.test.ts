import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CODE_CACHE_VARIABLE } from '../../src/support/code-cache';
import { ok, ROOT, start } from '../helpers/cli';
import { scratch, scratchFile } from '../helpers/scratch';

const PROGRAM = `
  const library = require(${JSON.stringify(join(ROOT, 'dist/support/code-cache.js'))}).loadCached(process.argv[1], require);
  console.log(library.exports.answer());
  library.saveCode();`;
const library = (answer: number) => `exports.answer = () => ${answer};`;

/** In a process of its own, since V8 passes over a cache for a source that it has compiled before. */
async function answerOf(file: string, folder: string) {
  const env = { ...process.env, [CODE_CACHE_VARIABLE]: folder };
  const { stdout, stderr } = await ok(start(process.execPath, ['-e', PROGRAM, file], { env }).done);
  return stderr + stdout.trim();
}

async function filled() {
  const [file, folder] = [scratchFile(library(41), 'library.js'), scratch()];
  await answerOf(file, folder);
  return { file, folder, stored: join(folder, readdirSync(folder)[0]) };
}

it('takes up what it stored, and does not store it again', async () => {
  const { file, folder, stored } = await filled();
  const { ino } = statSync(stored);
  expect(await answerOf(file, folder)).toBe('41');
  expect(statSync(stored).ino).toBe(ino);
});

it('does not run the code of an earlier source of the same length', async () => {
  const { file, folder } = await filled();
  writeFileSync(file, library(42));
  expect(await answerOf(file, folder)).toBe('42');
});

it.each<[string, (bytes: Buffer) => Uint8Array]>([
  ['empty', (bytes) => bytes.subarray(0, 0)],
  ['cut short', (bytes) => bytes.subarray(0, -40)],
  ['overwritten in the middle', (bytes) => bytes.fill(0xff, 100, 300)],
])('replaces a cache that is %s', async (_name, damage) => {
  const { file, folder, stored } = await filled();
  const damaged = damage(readFileSync(stored));
  writeFileSync(stored, damaged);
  expect(await answerOf(file, folder)).toBe('41');
  expect(readFileSync(stored).equals(damaged)).toBe(false);
});

it('leaves one file when several processes fill it at once', async () => {
  const [file, folder] = [scratchFile(library(41), 'library.js'), scratch()];
  expect(await Promise.all([1, 2, 3, 4].map(() => answerOf(file, folder)))).toEqual(Array(4).fill('41'));
  expect(readdirSync(folder)).toHaveLength(1);
});

it('works without a word where it cannot write', async () => {
  const file = scratchFile(library(41), 'library.js');
  expect(await answerOf(file, join(file, 'below a file'))).toBe('41');
});
