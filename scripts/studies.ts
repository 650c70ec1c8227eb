// Recomputes the simulation studies that the package ships. With --check it writes nothing, and fails if they differ.
import { deepStrictEqual } from 'node:assert';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { writeAtomically } from '../src/support/atomic';
import { packagePath } from '../src/support/package';
import { studyVerdict, type VerdictStudy } from '../src/topics/study/compute';

const CALL = `
  const { parentPort, workerData: { entry, name, options } } = require('node:worker_threads');
  require(entry)[name](options).then((result) => parentPort.postMessage(result));`;

/** Calls a function of the built package in a thread of its own. */
async function inThread<Result>(name: string, options: object = {}): Promise<Result> {
  const workerData = { entry: packagePath('dist', 'index.js'), name, options };
  const [result] = await once(new Worker(CALL, { eval: true, execArgv: [], workerData }), 'message');
  return result;
}

/** Each model has its own seeds, so the models give the same numbers side by side as in one call. */
async function studyModelsSideBySide(): Promise<VerdictStudy> {
  // The shortest study tells which models there are.
  const { models } = await studyVerdict({ paths: 1, otherTests: false });
  const studies = await Promise.all(
    models.map(({ model }) => inThread<VerdictStudy>('studyVerdict', { models: [model] })),
  );
  return { ...studies[0], models: studies.flatMap((study) => study.models) };
}

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
  const path = packagePath('src', 'topics', 'study', 'saved-studies.json');
  const [verdict, calibration] = await Promise.all([studyModelsSideBySide(), inThread('calibrateTests')]);
  const studies = { formatVersion: 1, verdict, calibration };
  if (!values.check) return writeAtomically(path, `${JSON.stringify(studies, null, 2)}\n`);
  deepStrictEqual(JSON.parse(readFileSync(path, 'utf8')), studies);
  console.log('The saved studies equal their recomputation.');
}

main().catch((error: unknown) => {
  console.error(error);
  // Other threads may still be running.
  process.exit(1);
});
