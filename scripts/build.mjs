// Compiles src/ and assembly/ into dist/, unless dist/ was built from these very sources.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import process from 'node:process';
import lockfile from 'proper-lockfile';
import { globSync } from 'tinyglobby';

const root = join(import.meta.dirname, '..');
const require = createRequire(import.meta.url);

const WASM_FLAGS = '--runtime stub --enable simd -O3 --noAssert --importMemory'.split(' ');

function hashOf(...patterns) {
  const hash = createHash('sha256');
  for (const file of globSync(patterns, { cwd: root }).sort())
    hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

/** Runs `build` unless the stamp of this name holds `hash`. A build that fails leaves no stamp. */
async function unlessStamped(name, hash, build) {
  const stamp = join(root, 'dist', name);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  rmSync(stamp, { force: true });
  await build();
  writeFileSync(stamp, hash);
}

/** tsc leaves behind what it compiled from a file that is gone. */
function removeOrphans() {
  for (const file of globSync('**/*.{js,d.ts}', { cwd: join(root, 'dist') })) {
    if (!existsSync(join(root, 'src', file.replace(/\.(js|d\.ts)$/, '.ts'))))
      rmSync(join(root, 'dist', file));
  }
}

/** The files of assembly/ that no other file there imports. Each becomes a module of its name. */
function wasmModules() {
  const folder = join(root, 'assembly');
  const sources = globSync('**/*.ts', { cwd: folder }).map((file) =>
    readFileSync(join(folder, file), 'utf8'),
  );
  const imported = sources.flatMap((source) =>
    [...source.matchAll(/(?:from|import) '\.\.?\/([\w-]+)'/g)].map(([, name]) => name),
  );
  return globSync('*.ts', { cwd: folder, ignore: '*.d.ts' })
    .map((file) => basename(file, '.ts'))
    .filter((name) => !imported.includes(name));
}

function compileTypeScript() {
  const args = [
    require.resolve('typescript/bin/tsc'),
    '--incremental',
    '--tsBuildInfoFile',
    'dist/src.tsbuildinfo',
  ];
  execFileSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] });
}

/** In this process, because loading the compiler takes longer than compiling a module. */
async function compileAssembly() {
  const asc = await import('assemblyscript/asc');
  for (const name of wasmModules()) {
    const args = [`assembly/${name}.ts`, '--baseDir', root, '--outFile', `dist/${name}.wasm`, ...WASM_FLAGS];
    const { error } = await asc.main(args, { stdout: process.stderr, stderr: process.stderr });
    if (error) throw Object.assign(error, { status: 1 });
  }
}

const release = await lockfile.lock(join(root, 'node_modules', '.build'), {
  realpath: false,
  stale: 60_000,
  retries: { retries: 400, factor: 1, minTimeout: 300 },
});
try {
  const sources = hashOf('src/**', 'assembly/**', 'tsconfig.json', 'package.json');
  await unlessStamped('source-hash.txt', sources, async () => {
    compileTypeScript();
    removeOrphans();
    await unlessStamped('assembly-hash.txt', hashOf('assembly/**', 'scripts/build.mjs'), compileAssembly);
    chmodSync(join(root, 'dist', 'cli', 'main.js'), 0o755);
  });
} catch (error) {
  // A compiler that failed has already said why.
  if (typeof error.status !== 'number') throw error;
  process.exitCode = error.status;
} finally {
  await release();
}
