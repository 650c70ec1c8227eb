export {
  lengthQuantilesFigure as lengthQuantiles,
  overshootCountsFigure as overshootCounts,
} from '../topics/paper/exhibits/overshoot-counts';
export { jumpsFigure as jumps } from '../topics/verdict/exhibits/jumps';
export { lawsFigure as laws } from '../topics/laws/exhibits/laws';
export { marketsFigure as markets } from '../topics/markets/exhibits/markets';
export { randomWalkFigure as randomWalk } from '../topics/random-walk/exhibits';
export { ratePartsFigure as rateParts } from '../topics/verdict/exhibits/rate-parts';
export { renewalFigure as renewal } from '../topics/paper/exhibits/renewal';
export { rollingFigure as rolling } from '../topics/rolling/exhibits';
export { scalingFigure as scaling } from '../topics/paper/exhibits/scaling';
export { surrogatesFigure as surrogates } from '../topics/surrogates/exhibits';
export { gainFigure as gain } from '../topics/verdict/exhibits/verdict';
export {
  seasonalityFigure as seasonality,
  volatilityFigure as volatility,
} from '../topics/laws/exhibits/volatility';
export { hazardsFigure as hazards } from '../topics/waiting-times/exhibits';
export { operator } from '../topics/events/exhibits/operator';
