export { appendixTables as appendix, glossaryTable as glossary } from '../topics/paper/exhibits/appendix';
export { auditTables as audit } from '../topics/audit/exhibits';
export { calibrationTable as calibration } from '../topics/calibration/exhibits';
export { datasetsTable as datasets } from '../topics/datasets/exhibits/table';
export { effectiveRatesTable as effectiveRates } from '../topics/paper/exhibits/effective-rate';
export { futureWorkTable as futureWork } from '../topics/diagnostics/exhibits';
export { lawsTable as laws, walkOf2011Table as walkOf2011 } from '../topics/laws/exhibits/laws';
export { lengthFitsTable as lengthFits } from '../topics/length-fits/exhibits';
export { marketsTable as markets } from '../topics/markets/exhibits/markets';
export { plateausTable as plateaus } from '../topics/paper/exhibits/plateau';
export { randomWalkTable as randomWalk } from '../topics/random-walk/exhibits';
export { ratePartsTable as rateParts } from '../topics/verdict/exhibits/rate-parts';
export { readingTables as readings } from '../topics/paper/exhibits/readings';
export { predictionsTable as predictions, renewalTable as renewal } from '../topics/paper/exhibits/renewal';
export { rerunsTable as reruns } from '../topics/paper/exhibits/reruns';
export { rollingTable as rolling } from '../topics/rolling/exhibits';
export { powerLawsTable as powerLaws } from '../topics/paper/exhibits/scaling';
export { studyTables as study } from '../topics/study/exhibits';
export { surrogatesTable as surrogates } from '../topics/surrogates/exhibits';
export { verdictTable as verdict } from '../topics/verdict/exhibits/verdict';
export {
  trendProfileTable as trendProfile,
  volatilityTable as volatility,
} from '../topics/laws/exhibits/volatility';
export { waitingTimesTables as waitingTimes } from '../topics/waiting-times/exhibits';
export { zonesTable as zones } from '../topics/paper/exhibits/zones';
