import { join } from 'node:path';

const shared = process.env.INTRINSIC_TIME_SHARED;

/** A folder of other people's data, which the repository does not hold. */
export function outside(folder: string) {
  if (!shared)
    console.warn(`Skipping the tests on ${folder}/: set INTRINSIC_TIME_SHARED to the folder that holds it.`);
  return shared && join(shared, folder);
}
