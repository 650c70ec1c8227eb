import { expect, it } from 'vitest';
import {
  analyze,
  calibrateTests,
  rollingLambda,
  simulateBrownian,
  studyVerdict,
  surrogateBands,
} from '../../src';

const sigma = 1e-4;
const walk = simulateBrownian({ ticks: 3_000_000, sigma, seed: 11 });

it.each([
  ['count', () => surrogateBands(walk, { count: 1e9 })],
  ['windows', async () => rollingLambda(walk, 0.01, { windows: 1e9 })],
  ['samples', () => calibrateTests({ samples: 1e9 })],
  ['paths', () => studyVerdict({ paths: 1e9 })],
  ['ticks', async () => simulateBrownian({ ticks: 1e9 })],
  ['threads', () => analyze(walk, { threads: 1e9 })],
])('refuses a billion as %s at once', async (name, call) => {
  await expect(call()).rejects.toThrow(
    new RegExp(`${name}. of \\w+ must be a whole number from \\d to [\\d,]+, but is 1000000000`),
  );
});
