import type { ScanModule } from '../../dcos/scan/cascade';
import { CountingLanes, type EventCounts } from '../../dcos/scan/counting-lanes';
import { logSlices } from '../../series/logs';
import { Random } from '../../stats/random';
import { shuffleInto } from '../../stats/shuffle';
import { solveIncreasing } from '../../stats/solve';
import { fillNormal } from '../../stats/ziggurat';
import { WasmModule } from '../../support/wasm';

export const SURROGATE_KINDS = ['gaussian', 'shuffled', 'signs', 'rounded'] as const;

/**
 * `gaussian`: normal steps of the data's mean size. `shuffled`: the data's returns in a random order, which keeps how
 * unequal the steps are. `signs`: the returns in place with random signs, which also keeps where the large steps
 * fall. `rounded`: a Gaussian walk rounded to the data's price step. None has a pattern in its signs but from rounding.
 */
export type SurrogateKind = (typeof SURROGATE_KINDS)[number];

/** What all the surrogates of a series share. */
export interface SurrogateBasis {
  /** The log returns without those of zero, which have no effect on the events. */
  returns: Float64Array;
  /** The number of returns, with those of zero. */
  steps: number;
  firstLogPrice: number;
  sigma: number;
  priceStep: number | null;
  /** The step size of the walk that has steps of `sigma` once it is rounded. */
  sigmaBeforeRounding: number;
  deltas: number[];
  seed: number;
}

export interface SurrogateJob {
  kind: SurrogateKind;
  number: number;
}

const BLOCK_TICKS = 2048;

/** Makes surrogates a block at a time, and counts their events. The random numbers depend on the seed and the job alone. */
export class SurrogateScanner {
  private readonly block = new Float64Array(BLOCK_TICKS);
  private readonly bits = new Int32Array(BLOCK_TICKS);
  private readonly wasm: ScanModule = new WasmModule('scan');
  private shuffled: Float64Array | undefined;

  constructor(private readonly basis: SurrogateBasis) {}

  scan({ kind, number }: SurrogateJob): EventCounts[] {
    const { basis, bits } = this;
    const random = new Random(basis.seed, number * SURROGATE_KINDS.length + SURROGATE_KINDS.indexOf(kind));
    const isDrawn = kind === 'gaussian' || kind === 'rounded';
    const returns = kind === 'shuffled' ? this.shuffle(random) : basis.returns;
    const steps = isDrawn ? basis.steps : returns.length;
    const counter = new CountingLanes(this.wasm.clear(), basis.deltas);
    let level = basis.firstLogPrice;
    counter.push(Float64Array.of(level));
    for (let from = 0; from < steps; from += BLOCK_TICKS) {
      const block = this.block.subarray(0, steps - from);
      if (isDrawn)
        fillNormal(block, kind === 'rounded' ? basis.sigmaBeforeRounding : basis.sigma, random, bits);
      else block.set(returns.subarray(from, from + BLOCK_TICKS));
      if (kind === 'signs') flipSigns(block, random, bits);
      if (kind === 'rounded' && basis.priceStep !== null) {
        level = roundedPrices(block, level, basis.priceStep);
        for (const logs of logSlices(block)) counter.push(logs);
      } else {
        level = accumulate(block, level);
        counter.push(block);
      }
    }
    return counter.counts();
  }

  private shuffle(random: Random): Float64Array {
    shuffleInto((this.shuffled ??= new Float64Array(this.basis.returns.length)), this.basis.returns, random);
    return this.shuffled;
  }
}

/**
 * Rounding adds to a walk's steps, so the walk beneath must be calmer than the data. A step of u grid units,
 * from a random place on the grid, has the mean square u² + r(1 − r) once rounded, with r the fraction of u.
 */
export function sigmaBeforeRounding(sigma: number, relativeStep: number): number {
  const width = 0.002;
  const weights = new Float64Array(7 / width).map((_, i) => Math.exp(-(((i + 0.5) * width) ** 2) / 2));
  const meanSquare = (size: number): number => {
    let total = 0;
    for (let i = 0; i < weights.length; i++) {
      const u = (size * (i + 0.5) * width) / relativeStep;
      const fraction = u - Math.floor(u);
      total += (u * u + fraction * (1 - fraction)) * weights[i];
    }
    return total * width * Math.sqrt(2 / Math.PI) * relativeStep ** 2;
  };
  return solveIncreasing((size) => meanSquare(size) - sigma ** 2, 1e-9 * sigma, sigma);
}

function flipSigns(block: Float64Array, random: Random, bits: Int32Array): void {
  random.fill(bits.subarray(0, BLOCK_TICKS / 32));
  for (let i = 0; i < block.length; i++) block[i] *= ((bits[i >> 5] << i) >> 31) | 1;
}

function accumulate(block: Float64Array, start: number): number {
  let level = start;
  for (let i = 0; i < block.length; i++) block[i] = level += block[i];
  return level;
}

/** Turns returns into prices on the grid, and gives the last log price of the walk beneath. */
function roundedPrices(block: Float64Array, start: number, priceStep: number): number {
  let [level, units] = [start, Math.exp(start) / priceStep];
  for (let i = 0; i < block.length; i++) {
    const r = block[i];
    level += r;
    // For so small a return, the series is as good as the exponential and far quicker.
    units *= Math.abs(r) < 2e-3 ? 1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r / 24))) : Math.exp(r);
    block[i] = priceStep * Math.max(1, Math.floor(units + 0.5));
  }
  return level;
}
