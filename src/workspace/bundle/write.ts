import { existsSync, realpathSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { create } from 'tar';
import { replaceFile, withScratchPath } from '../../support/atomic';
import { InputError } from '../../support/errors';
import { sha256 } from '../../support/hash';
import { packageVersion, sourceHash } from '../../support/package';
import { firstFew } from '../../support/words';
import { METHOD_VERSION } from '../../topics/analysis/analysis';
import type { ObtainedDataset } from '../data/datasets';
import type { PlannedRun } from '../paper/notebook-runs';
import type { Typesetting } from '../paper/typeset';
import type { Workspace } from '../paths';
import { contentsOf, PROVENANCE } from './contents';
import { tryCompiling } from './trial';

export interface Build {
  obtained: ObtainedDataset[];
  runs: PlannedRun[];
  /** Null without LaTeX. */
  typesetting: Typesetting | null;
  say: (message: string) => void;
  signal?: AbortSignal;
}

/**
 * The workspace's files that a notebook read. Paths outside it are left out, since they would reveal the author's
 * folders.
 */
function readsOf({ run }: PlannedRun): Record<string, string> {
  const reads = (run?.usage.dependencies ?? []).filter(
    ({ question, path, answer, isOutput }) =>
      question === 'content' &&
      answer.length === 64 &&
      !isOutput &&
      !isAbsolute(path) &&
      !path.includes('node_modules/'),
  );
  return Object.fromEntries(reads.map(({ path, answer }) => [path, answer]).sort());
}

function provenanceOf({ obtained, runs }: Build, files: Map<string, Buffer>): object {
  return {
    formatVersion: 1,
    versions: {
      'intrinsic-time': packageVersion(),
      sourceSha256: sourceHash(),
      method: METHOD_VERSION,
      node: process.version,
    },
    datasets: obtained.map(({ dataset: { id, name, origin, analysis }, inputs }) => ({
      id,
      name,
      origin,
      ticks: analysis.source.ticks,
      options: analysis.options,
      ...(inputs && {
        ...inputs,
        files: inputs.files.map((file) => ({ name: file.name, sha256: file.sha256 })),
      }),
    })),
    notebooks: runs.map((plan) => ({
      name: plan.notebook.name,
      codeSha256: plan.inputs.code,
      reads: readsOf(plan),
    })),
    files: Object.fromEntries([...files].map(([name, content]) => [name, sha256(content)])),
  };
}

/**
 * Writes the archive for arXiv, and returns its path. It has main.tex and the finished bibliography at the top, no
 * unused file, and everything other than LaTeX under anc/. It is written only if it compiles by itself.
 */
export async function writeBundle(workspace: Workspace, build: Build): Promise<string> {
  const { typesetting, say, signal } = build;
  const path = join(workspace.build, 'paper-source.tar.gz');
  const { files, sources, moved } = await contentsOf(workspace, typesetting?.files);
  files.set(PROVENANCE, Buffer.from(`${JSON.stringify(provenanceOf(build, files), null, 2)}\n`));
  for (const [from, to] of moved) say(`In the archive, ${from} is ${to}.`);
  const misplaced = [...files.keys()].filter((name) => /^anc\/.*\.tex$/.test(name));
  if (misplaced.length > 0) say(`Warning: arXiv does not want TeX files in anc/: ${firstFew(misplaced)}.`);
  if (!typesetting)
    say('Warning: without LaTeX the archive is not tested. It lacks main.bbl and files outside paper/.');

  // The test runs outside the workspace, so that no relative path can reach the workspace's files.
  await withScratchPath(join(realpathSync(tmpdir()), 'intrinsic-time-bundle'), async (scratch) => {
    const folder = join(scratch, 'paper');
    await mkdir(scratch, { mode: 0o700 });
    for (const [name, content] of files) {
      await mkdir(dirname(join(folder, name)), { recursive: true });
      await writeFile(join(folder, name), content);
    }
    await replaceFile(path, async (file) => {
      const mtime = new Date(Date.UTC(2000, 0));
      await create({ file, cwd: folder, gzip: true, portable: true, mtime }, [...files.keys()]);
      const problem = typesetting && (await tryCompiling(folder, sources, typesetting, signal));
      if (!problem) return;
      const old = existsSync(path) ? ` ${workspace.portable(path)} is from an earlier build.` : '';
      throw new InputError(
        `The archive would not give this paper on arXiv, so it was not written.${old}\n${problem}\nIf a macro builds the name of a file that the archive renames, write the whole name instead.`,
      );
    });
  });
  return path;
}
