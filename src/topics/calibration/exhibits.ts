// The level and the power of the tests of fit, on drawn samples.
import { finding, table, type Finding, type Table } from '../../exhibit/exhibits';
import { spanOf } from '../../exhibit/wording';
import { fixed } from '../../support/number-format';
import { grouped } from '../../support/words';
import { RIVALS, STUDY_DRAWS, type Calibration } from './compute';

const TEST_NAMES: Record<string, string> = {
  expLillieforsP: 'exponential, rate fitted',
  expKSp: 'exponential, as published',
  geoChi2p: 'geometric, χ²',
  geoKSp: 'geometric, bootstrap',
  'asPublished.geoChi2p': 'geometric, χ² as published',
  'asPublished.geoKSp': 'geometric, KS as published',
};

/** The level and the power of each test. */
export function calibrationTable({ samples, rates }: Calibration): Table {
  const records = [...new Set(rates.map(({ test }) => test))].map((test) => {
    const own = rates.filter((rate) => rate.test === test);
    const columns = (kind: 'level' | 'power', title: string): [string, string][] =>
      own.map((rate) => [`${title}, n = ${grouped(rate.n)}`, fixed(100 * rate[kind], 1)]);
    return {
      Test: TEST_NAMES[test] ?? test,
      ...Object.fromEntries([...columns('level', 'True'), ...columns('power', 'Rival')]),
    };
  });
  const note = `Simulated: ${grouped(samples)} samples a cell, and ${STUDY_DRAWS} bootstrap draws a sample. The rivals are Weibull lengths of shape ${RIVALS.weibullShape}, and an even mix of geometric counts with p = ${RIVALS.mixture.join(' and ')}.`;
  return table('The percentage of samples that each test rejects at the 5 % level.', records, note);
}

/** Which tests hold their level. */
export function calibrationFinding({ samples, rates }: Calibration): Finding {
  const levels = (...tests: string[]): string =>
    spanOf(
      rates.filter(({ test }) => tests.includes(test)).map(({ level }) => 100 * level),
      1,
    );
  return finding(
    `Of ${grouped(samples)} true samples of each size, our three tests reject ${levels('expLillieforsP', 'geoChi2p', 'geoKSp')} %. ` +
      `The paper's exponential test rejects ${levels('expKSp')} %, and its two geometric tests reject ${levels('asPublished.geoChi2p', 'asPublished.geoKSp')} % of truly geometric samples.`,
  );
}
