import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fitLengths, readSeries, rollingLambda, waitingTimes } from '../../src';
import { ticksOfFiles } from '../../src/read/ticks';
import { diagnose } from '../../src/topics/diagnostics/compute';
import { scratch } from '../helpers/scratch';
import { simulatedCsv } from '../helpers/series';

it('diagnoses files, which it streams, as the functions do a series in memory', async () => {
  const file = join(scratch({ 'ticks.csv': simulatedCsv(300_000) }), 'ticks.csv');
  const [series, { analysis, diagnostics }] = [
    await readSeries(file),
    await diagnose(ticksOfFiles(file, {}), {}),
  ];
  const { minDelta, maxDelta, nDeltas } = analysis.usable!;
  const delta = diagnostics.focusDelta!;
  expect([delta >= minDelta, delta <= maxDelta]).toEqual([true, true]);
  expect(diagnostics.lengthFits).toHaveLength(nDeltas);
  expect(diagnostics.lengthFits).toEqual(
    diagnostics.lengthFits.map((fits) => fitLengths(series, fits.delta)),
  );
  expect(diagnostics.waitingTimes).toEqual(waitingTimes(series, delta));
  expect(diagnostics.rolling).toEqual(rollingLambda(series, delta));
});
