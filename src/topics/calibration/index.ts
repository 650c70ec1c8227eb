import { eachAlone } from '../recipes';
import { resultKind } from '../result-kinds';
import { defineTopic } from '../topic';
import type { Calibration } from './compute';
import { calibrationFinding, calibrationTable } from './exhibits';

export { calibrateTests, type Calibration, type CalibrationOptions } from './compute';

const topic = defineTopic({
  result: resultKind<Calibration>({
    kind: 'calibration',
    madeBy: 'calibrateTests',
    summary: (result) => [calibrationTable(result)],
    rows: ({ rates }) => rates,
  }),
  tables: {
    /**
     * The level and the power of each test of fit.
     * @example
     * await show(tables.calibration(savedStudies().calibration));
     */
    calibration: eachAlone('calibration', calibrationTable),
  },
  findings: {
    /**
     * Which tests of fit hold their level.
     * @example
     * await show(findings.calibration(savedStudies().calibration));
     */
    calibration: eachAlone('calibration', calibrationFinding),
  },
});

declare module '../topic' {
  interface Topics {
    calibration: typeof topic;
  }
}
