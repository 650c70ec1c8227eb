import { firstFrom } from '../../read/cuts';
import type { PriceSeries } from '../../series/series';
import { DAY, MINUTE } from '../../support/time';

/** Long enough that the bounce between quotes hardly counts, and the usual choice for realised volatility. */
const SAMPLING = 5 * MINUTE;

/** Adds up the squared log returns between the last prices of successive five minutes, over a stream of ticks. */
export class DailyVolatility {
  private squaredReturns = 0;
  private first = NaN;
  private last = { time: NaN, price: NaN };
  private sampled = NaN;

  /** Passes the chunks on, and notes their prices. */
  async *watch(chunks: AsyncIterable<PriceSeries>): AsyncGenerator<PriceSeries> {
    for await (const chunk of chunks) {
      const { times, prices } = chunk;
      for (let from = 0; times && from < times.length;) {
        const slot = Math.floor(times[from] / SAMPLING);
        if (Number.isNaN(this.first)) [this.first, this.sampled] = [times[0], prices[0]];
        else if (slot > Math.floor(this.last.time / SAMPLING)) this.sample();
        from = Math.max(from + 1, firstFrom(times, (slot + 1) * SAMPLING));
        this.last = { time: times[from - 1], price: prices[from - 1] };
      }
      yield chunk;
    }
  }

  /** The root of the squared returns for each calendar day. Call it after the last chunk. */
  finish(): number | null {
    const span = this.last.time - this.first;
    if (!(span >= SAMPLING)) return null;
    this.sample();
    return Math.sqrt((this.squaredReturns * DAY) / span);
  }

  private sample(): void {
    this.squaredReturns += Math.log(this.last.price / this.sampled) ** 2;
    this.sampled = this.last.price;
  }
}
