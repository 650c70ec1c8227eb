// Recomputes the simulation studies that the package ships. With --check it writes nothing, and fails if they differ.
import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { calibrateTests } from '../src/topics/calibration/compute';
import { studyVerdict } from '../src/topics/study/compute';
import { writeAtomically } from '../src/support/atomic';
import { packagePath } from '../src/support/package';

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
  const path = packagePath('src', 'topics', 'study', 'saved-studies.json');
  const studies = { formatVersion: 1, verdict: await studyVerdict(), calibration: await calibrateTests() };
  if (!values.check) return writeAtomically(path, `${JSON.stringify(studies, null, 2)}\n`);
  deepStrictEqual(JSON.parse(readFileSync(path, 'utf8')), studies);
  console.log('The saved studies equal their recomputation.');
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
