// Runs before each file of tests. In `npm test` the files share their modules, which is quicker.
import { mkdtempSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll } from 'vitest';

fc.configureGlobal({ seed: 632, numRuns: 100 });

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'intrinsic-time-')));
process.env.TEST_SCRATCH = folder;
// Removing an installation can take a minute, and Vitest fails a worker that is blocked for so long.
afterAll(() => rm(folder, { recursive: true, force: true }));
