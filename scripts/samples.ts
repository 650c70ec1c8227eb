// Recomputes the saved results of the sample markets, which the package ships. With --check it writes nothing, and fails
// if they differ. The ticks come from $INTRINSIC_TIME_SHARED/lean, or else from where "fetch --samples" puts them.
import { existsSync } from 'node:fs';
import { copyFile, mkdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { SAMPLES, type Sample } from '../src/download/lean/samples';
import { withScratchPath } from '../src/support/atomic';
import { messageOf } from '../src/support/errors';
import { packagePath } from '../src/support/package';
import { Task } from '../src/support/task';
import { firstFew } from '../src/support/words';
import { SAVED_ANALYSIS } from '../src/topics/diagnostics/saved';
import { differences } from '../src/workspace/data/differences';
import { entryOf, folderOf } from '../src/workspace/data/samples';
import { isResultOf } from '../src/workspace/data/shipped-datasets';
import { obtainResult, readResult, savedPath, type Stored } from '../src/workspace/data/store';
import { Workspace } from '../src/workspace/paths';
import { writeSealed } from '../src/workspace/sealed';

function ticksOf(sample: Sample): string {
  const shared = process.env.INTRINSIC_TIME_SHARED;
  const folder = [
    ...(shared ? [join(shared, 'lean', sample.folder)] : []),
    packagePath(folderOf(sample)),
  ].find(existsSync);
  if (folder) return folder;
  throw new Error(
    `The ticks of ${sample.id} are not here. Run "intrinsic-time fetch --samples", or set INTRINSIC_TIME_SHARED to the folder that holds lean/.`,
  );
}

/** In an empty workspace, so that nothing stored can stand in for the work. */
function recompute(sample: Sample): Promise<Stored> {
  return withScratchPath(join(tmpdir(), 'intrinsic-time-samples'), async (root) => {
    const [workspace, entry, ticks] = [new Workspace(root), entryOf(sample), ticksOf(sample)];
    const folder = join(root, folderOf(sample));
    await mkdir(folder, { recursive: true });
    for (const { name } of sample.files) await copyFile(join(ticks, name), join(folder, name));
    const { result } = await obtainResult(
      { kind: SAVED_ANALYSIS, workspace, list: { formatVersion: 2, datasets: [entry] }, entry },
      new Task(),
    );
    if (await isResultOf(sample, savedPath(workspace, sample.id))) return result;
    throw new Error(`${ticks} does not hold the files of src/download/lean/manifest.json.`);
  });
}

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
  for (const sample of SAMPLES) {
    const path = savedPath(new Workspace(packagePath()), sample.id);
    const [saved, fresh] = [await readResult(SAVED_ANALYSIS, path), await recompute(sample)];
    const found = typeof saved === 'object' ? differences(saved, fresh) : [`it is ${saved}`];
    if (found.length === 0) console.log(`${sample.id}: the saved result equals its recomputation.`);
    else if (values.check) {
      console.error(
        `${sample.id}: the saved result differs. "npm run samples" renews it.\n  ${firstFew(found, 10, '\n  ')}`,
      );
      process.exitCode = 1;
    } else {
      await writeSealed(path, fresh);
      console.log(`${sample.id}: renewed.`);
    }
  }
}

main().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
