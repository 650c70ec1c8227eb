export { auditFinding as audit } from '../topics/audit/exhibits';
export { calibrationFinding as calibration } from '../topics/calibration/exhibits';
export { constantMacros as constants } from '../topics/paper/exhibits/constants';
export { effectiveRatesFinding as effectiveRates } from '../topics/paper/exhibits/effective-rate';
export { jumpsFinding as jumps } from '../topics/verdict/exhibits/jumps';
export { lengthFitsFinding as lengthFits } from '../topics/length-fits/exhibits';
export { marketsFinding as markets } from '../topics/markets/exhibits/finding';
export {
  abstractFinding as abstract,
  conclusionFinding as conclusion,
  overviewFinding as overview,
} from '../topics/markets/exhibits/overview';
export { plateausFinding as plateaus } from '../topics/paper/exhibits/plateau';
export { randomWalkFinding as randomWalk } from '../topics/random-walk/exhibits';
export { renewalFinding as renewal } from '../topics/paper/exhibits/renewal';
export { rollingFinding as rolling } from '../topics/rolling/exhibits';
export { scalingFinding as scaling } from '../topics/paper/exhibits/scaling';
export { studyFinding as study } from '../topics/study/exhibits';
export { surrogatesFinding as surrogates } from '../topics/surrogates/exhibits';
export { verdictFinding as verdict, verdictRules } from '../topics/verdict/exhibits/verdict';
export { waitingTimesFinding as waitingTimes } from '../topics/waiting-times/exhibits';
export { sharesFinding as shares } from '../topics/paper/exhibits/zones';
