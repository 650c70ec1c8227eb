import { resultKind } from '../result-kinds';
import { defineTopic } from '../topic';
import type { Inspection } from './compute';
import { inspectionSummaryOf } from './exhibits';

export { inspectFiles, type Inspection } from './compute';

defineTopic({
  result: resultKind<Inspection>({
    kind: 'inspection',
    madeBy: 'inspectFiles',
    summary: (inspection) => [inspectionSummaryOf(inspection)],
  }),
});
