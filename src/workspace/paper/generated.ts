// Keeps paper/generated/ as the notebooks give it, and loses no file that a build did not write.
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { renameOver, withScratchPath, type FileSet } from '../../support/atomic';
import { hashFile, sha256 } from '../../support/hash';
import { firstFew } from '../../support/words';
import type { Workspace } from '../paths';
import { readSealed, writeSealed } from '../sealed';

/** The hashes of what builds wrote, by file name. A name has two while its file is being replaced. */
type Written = Record<string, string[]>;

const COULD_BE_GENERATED = /^[A-Za-z0-9][\w-]*\.(tex|csv|svg|pdf)$/;

interface Difference {
  name: string;
  problem: 'is missing' | 'differs' | 'is left over';
  /** No build is known to have written what is there. */
  isPrecious: boolean;
}

export interface Survey {
  differences: Difference[];
  /** The user's own files, which stay. */
  foreign: string[];
  written: Written;
}

const recordPath = (workspace: Workspace): string => join(workspace.build, 'generated.json');

export const BODY_HEADER = '% What the notebooks name, in their order.\n';

/** Whether the user keeps a body.tex of their own among the generated files. */
export async function hasOwnBody(workspace: Workspace): Promise<boolean> {
  const text = await readFile(join(workspace.generated, 'body.tex'), 'utf8').catch(() => BODY_HEADER);
  if (text.startsWith(BODY_HEADER)) return false;
  const record = await readSealed<{ written: Written }>(recordPath(workspace));
  return typeof record !== 'object' || !Object.hasOwn(record.written, 'body.tex');
}

export async function surveyGenerated(workspace: Workspace, expected: FileSet): Promise<Survey> {
  const listing = await readdir(workspace.generated).catch(() => []);
  const present = new Set(listing.filter((name) => !name.startsWith('.')));
  const record = await readSealed<{ written: Written }>(recordPath(workspace));
  const written = typeof record === 'object' ? record.written : {};
  // A build has been here, but its record is gone, or it kept none.
  const isUnrecorded = typeof record !== 'object' && present.has('macros.tex');
  const survey: Survey = { differences: [], foreign: [], written };

  for (const name of new Set([...present, ...expected.keys()])) {
    const [content, isRecorded] = [expected.get(name), Object.hasOwn(written, name)];
    if (!present.has(name)) {
      survey.differences.push({ name, problem: 'is missing', isPrecious: false });
    } else if (content === undefined && !isRecorded && !(isUnrecorded && COULD_BE_GENERATED.test(name))) {
      survey.foreign.push(name);
    } else {
      const hash = await hashFile(join(workspace.generated, name)).catch(() => '');
      if (content !== undefined && hash === sha256(content)) continue;
      const isPrecious = !(isRecorded && written[name].includes(hash));
      survey.differences.push({
        name,
        problem: content === undefined ? 'is left over' : 'differs',
        isPrecious,
      });
    }
  }
  return survey;
}

export function problemsIn({ differences }: Survey): string[] {
  return differences.map(({ name, problem }) => `${name} ${problem}`);
}

/** Empty if the folder holds nothing of the user's. */
export function foreignNote({ foreign }: Survey): string {
  return foreign.length > 0
    ? `Not made by a notebook, and left alone in paper/generated/: ${firstFew(foreign)}.`
    : '';
}

async function freeFolderIn(parent: string): Promise<string> {
  let count = 1;
  while (existsSync(join(parent, String(count)))) count++;
  await mkdir(join(parent, String(count)), { recursive: true });
  return join(parent, String(count));
}

/** Every new file is whole before the first old one goes. */
export async function updateGenerated(
  workspace: Workspace,
  files: FileSet,
  say: (message: string) => void,
): Promise<void> {
  const survey = await surveyGenerated(workspace, files);
  const hashes = Object.fromEntries([...files].map(([name, content]) => [name, [sha256(content)]]));
  const precious = survey.differences.filter(({ isPrecious }) => isPrecious).map(({ name }) => name);
  const inFolder = (name: string): string => join(workspace.generated, name);

  await withScratchPath(workspace.generated, async (staging) => {
    const fresh = survey.differences.filter(({ name }) => files.has(name)).map(({ name }) => name);
    await mkdir(staging);
    for (const name of fresh) await writeFile(join(staging, name), files.get(name) ?? '');
    await mkdir(workspace.generated, { recursive: true });
    if (precious.length > 0) {
      const aside = await freeFolderIn(workspace.setAside);
      say(
        `Moving to ${workspace.portable(aside)}/ what was edited in paper/generated/, or is of unknown origin: ${firstFew(precious)}. Delete that folder if you do not need it.`,
      );
      for (const name of precious) await renameOver(inFolder(name), join(aside, name));
    }
    // Should this process be killed, the next must know both the old files and the new for a build's.
    const both = { ...survey.written };
    for (const name of files.keys()) both[name] = [...(both[name] ?? []), ...hashes[name]];
    await writeSealed(recordPath(workspace), { written: both });
    for (const { name, problem } of survey.differences)
      if (problem === 'is left over')
        await rm(inFolder(name), { force: true, maxRetries: 5, recursive: true });
    for (const name of fresh) await renameOver(join(staging, name), inFolder(name));
    await writeSealed(recordPath(workspace), { written: hashes });
  });
  if (survey.foreign.length > 0) say(foreignNote(survey));
}
