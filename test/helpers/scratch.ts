import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';

/** A fresh folder with a space in its path, and these files in it. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(process.env.TEST_SCRATCH!, 'a '));
  put(folder, files);
  return folder;
}

export function put(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

export function scratchFile(content: string | Uint8Array, name = 'ticks.csv') {
  return join(scratch({ [name]: content }), name);
}

export function readText(...path: string[]) {
  return readFileSync(join(...path), 'utf8');
}

/** Every file under a folder, hidden ones too, with its bytes. */
export function contents(folder: string) {
  const names = globSync('**', { cwd: folder, dot: true }).sort();
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'latin1')]));
}
