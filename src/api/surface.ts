// The whole public face of the package. What is exported here is kept in later releases.
// A function that takes options also needs its line in ../index.ts.

// Prices
export { inSession, resample, sliceSeries, type TimeSpan } from '../read/cuts';
export type { PriceInput } from '../read/input';
export { inspectFiles, type Inspection } from '../topics/inspection/compute';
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
export type { Analysis } from '../topics/analysis/analysis';
export { analyze, analyzeFiles, type AnalyzeOptions } from '../topics/analysis/compute';
export type { Plateau } from '../topics/paper/plateau';
export { RENEWAL_SHARE } from '../topics/paper/readings';
export type { Row } from '../topics/analysis/row';
export type { Zone } from '../topics/paper/zone';

// The verdict
export type { FairGame } from '../topics/verdict/fair-game';
export { studyVerdict, type VerdictStudy, type VerdictStudyOptions } from '../topics/study/compute';
export type { Usable } from '../topics/verdict/usable';
export { savedStudies } from '../topics/study/saved-studies';

// Periods
export {
  analyzeBy,
  type By,
  type Period,
  type PeriodAnalysis,
  type PeriodOptions,
} from '../topics/periods/compute';

// The scaling laws
export type { LawFit } from '../topics/laws/fits';
export type { IntervalLaws, ThresholdLaws } from '../topics/laws/rows';
export { scalingLaws, scalingLawsOfFiles, type LawOptions, type ScalingLaws } from '../topics/laws/compute';
export { seasonality, type Seasonality, type SeasonalityOptions } from '../topics/seasonality/compute';
export { walkOf2011, type WalkOf2011, type WalkOf2011Options } from '../topics/walk-of-2011/compute';
export type { TrendOptions } from '../dcos/operator/trend-log';
export { trends } from '../topics/events/trends';

// Controls and extensions
export { auditPaper, type Audit } from '../topics/audit/compute';
export { calibrateTests, type Calibration, type CalibrationOptions } from '../topics/calibration/compute';
export { fitLengths, type LengthFits } from '../topics/length-fits/compute';
export { randomWalkControl, sampledRandomWalk, type RandomWalkControl } from '../topics/random-walk/compute';
export { rollingLambda, type RollingLambda } from '../topics/rolling/compute';
export type { SurrogateBands, SurrogateOptions } from '../topics/surrogates/compute';
export { surrogateBands } from './surrogates';
export { waitingTimes, type WaitingTimes } from '../topics/waiting-times/compute';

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
} from '../exhibit/exhibits';
export { figure } from '../exhibit/charts/own-figure';
export type { FigureSpec } from '../exhibit/charts/figure-spec';
export { figures } from './figures';
export type { FigureOptions } from '../exhibit/charts/restyle';
export { save } from '../notebook/save';
export { table } from '../exhibit/data/data-table';
export * as findings from '../exhibit/findings';
// So that a cell can name the type of a frame where polars lies inside this package.
export type { DataFrame } from 'nodejs-polars';
export { toDanfo, toPolars } from '../exhibit/data/frames';
export * as tables from '../exhibit/tables';
export { show } from '../notebook/show';

// The workspace
export type { Dataset } from '../topics/datasets/dataset';
export { loadDatasets, type WorkspaceOptions } from '../workspace/data/datasets';
export { loadLaws, type DatasetLaws } from '../workspace/data/dataset-laws';
export { loadSeries } from '../workspace/data/dataset-series';
export { addDataset, removeDataset, type AddOptions } from '../workspace/data/edit-list';

export { InputError } from '../support/errors';
export type { Progress, TaskOptions } from '../support/task';
