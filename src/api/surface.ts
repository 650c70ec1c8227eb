// The whole public face of the package. What is exported here is kept in later releases.
// A function that takes options also needs its line in ../index.ts.

// Prices
export { inSession, resample, sliceSeries, type TimeSpan } from '../read/cuts';
export type { PriceInput } from '../read/input';
export { inspectFiles, type Inspection } from '../read/inspect';
export type { ReadOptions } from '../read/options';
export { readSeries, type FileSeries } from '../read/read-series';
export type { PriceSeries, TimedSeries } from '../series/series';
export {
  simulateBrownian,
  simulateFractional,
  simulateGarch,
  simulateMarket,
  simulateNoisyWalk,
  simulateStochasticVolatility,
  type BrownianOptions,
  type FractionalOptions,
  type GarchOptions,
  type MarketOptions,
  type NoisyOptions,
} from '../series/simulate';
export type { Source } from '../series/source';

// The operator
export type { Conventions } from '../dcos/conventions';
export type { DcOsEvent, EventLog } from '../dcos/operator/event-log';
export { DcOsOperator, findEvents } from '../dcos/operator/operator';

// The paper's analysis
export type { Analysis } from '../analysis/analysis';
export { analyze, analyzeFiles, type AnalyzeOptions } from '../analysis/analyze';
export type { Plateau } from '../analysis/paper/plateau';
export { RENEWAL_SHARE } from '../analysis/paper/readings';
export type { Row } from '../analysis/row';
export type { Zone } from '../analysis/paper/zone';

// The verdict
export type { FairGame } from '../analysis/verdict/fair-game';
export { studyVerdict, type VerdictStudy, type VerdictStudyOptions } from '../analysis/verdict/study';
export type { Usable } from '../analysis/verdict/usable';
export { savedStudies } from '../analysis/saved-studies';

// Periods
export {
  analyzeBy,
  type By,
  type Period,
  type PeriodAnalysis,
  type PeriodOptions,
} from '../analysis/periods/periods';

// The scaling laws
export type { LawFit } from '../analysis/laws/fits';
export type { IntervalLaws, ThresholdLaws } from '../analysis/laws/rows';
export {
  scalingLaws,
  scalingLawsOfFiles,
  type LawOptions,
  type ScalingLaws,
} from '../analysis/laws/scaling-laws';
export { seasonality, type Seasonality, type SeasonalityOptions } from '../analysis/laws/seasonality';
export { walkOf2011, type WalkOf2011, type WalkOf2011Options } from '../analysis/laws/walk-of-2011';
export type { TrendOptions } from '../dcos/operator/trend-log';
export { trends } from '../report/data/trend-frame';

// Controls and extensions
export { auditPaper, type Audit } from '../analysis/paper/audit/audit';
export { calibrateTests, type Calibration, type CalibrationOptions } from '../analysis/controls/calibration';
export { fitLengths, type LengthFits } from '../analysis/controls/length-fits';
export {
  randomWalkControl,
  sampledRandomWalk,
  type RandomWalkControl,
} from '../analysis/controls/random-walk';
export { rollingLambda, type RollingLambda } from '../analysis/controls/rolling';
export type { SurrogateBands, SurrogateOptions } from '../analysis/controls/surrogates';
export { surrogateBands } from './surrogates';
export { waitingTimes, type WaitingTimes } from '../analysis/controls/waiting-times';

// Tables, figures and frames
export {
  finding,
  macros,
  markdown,
  type Caption,
  type Figure,
  type Finding,
  type Macros,
  type Markdown,
  type Table,
} from '../report/exhibits';
export { figure } from './figure';
export type { FigureSpec } from './figure-spec';
export { figures } from './figures';
export type { FigureOptions } from './restyle';
export { save } from './save';
export { table } from '../report/data/data-table';
export * as findings from '../report/findings';
// So that a cell can name the type of a frame where polars lies inside this package.
export type { DataFrame } from 'nodejs-polars';
export { toDanfo, toPolars } from '../report/data/frames';
export * as tables from '../report/tables';
export { show } from '../notebook/show';

// The workspace
export type { Dataset } from '../analysis/dataset';
export { loadDatasets, type WorkspaceOptions } from '../workspace/data/datasets';
export { loadLaws, type DatasetLaws } from '../workspace/data/dataset-laws';
export { loadSeries } from '../workspace/data/dataset-series';
export { addDataset, removeDataset, type AddOptions } from '../workspace/data/edit-list';

export { InputError } from '../support/errors';
export type { Progress, TaskOptions } from '../support/task';
