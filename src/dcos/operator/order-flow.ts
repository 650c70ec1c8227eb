import type { PriceSeries } from '../../series/series';

/** The running totals of a series' order flow. A tick with a blank size or volume adds nothing. */
export class OrderFlow {
  /**
   * The order-flow imbalance of Cont, Kukanov and Stoikov: the size that joined the best bid or left the best ask,
   * minus the size that left the best bid or joined the best ask.
   */
  ofi = 0;
  /** The volume that takers bought minus the volume that they sold. `volume` is the sum of the two. */
  signedVolume = 0;
  volume = 0;
  /** The first tick that added to `ofi`. */
  firstOfiIndex = Infinity;
  hasTrades = false;
  blanks = 0;
  private quotes = 0;
  private bid = NaN;
  private ask = NaN;
  private bidSize = NaN;
  private askSize = NaN;

  get hasOfi(): boolean {
    return this.firstOfiIndex < Infinity;
  }

  static isIn({ bids, asks, bidSizes, askSizes, volumes, takerBuyVolumes }: PriceSeries): boolean {
    return Boolean((bids && asks && bidSizes && askSizes) || (volumes && takerBuyVolumes));
  }

  add({ bids, asks, bidSizes, askSizes, volumes, takerBuyVolumes }: PriceSeries, i: number): void {
    if (bids && asks && bidSizes && askSizes) this.addQuote(bids[i], asks[i], bidSizes[i], askSizes[i]);
    if (volumes && takerBuyVolumes) this.addTrades(volumes[i], takerBuyVolumes[i]);
  }

  private addQuote(bid: number, ask: number, bidSize: number, askSize: number): void {
    const imbalance =
      (bid >= this.bid ? bidSize : 0) -
      (bid <= this.bid ? this.bidSize : 0) -
      (ask <= this.ask ? askSize : 0) +
      (ask >= this.ask ? this.askSize : 0);
    if (!Number.isFinite(bidSize + askSize)) this.blanks++;
    if (this.quotes++ > 0 && Number.isFinite(imbalance)) {
      this.ofi += imbalance;
      this.firstOfiIndex = Math.min(this.firstOfiIndex, this.quotes - 1);
    }
    this.bid = bid;
    this.ask = ask;
    this.bidSize = bidSize;
    this.askSize = askSize;
  }

  private addTrades(volume: number, bought: number): void {
    if (!Number.isFinite(volume + bought)) return void this.blanks++;
    this.signedVolume += 2 * bought - volume;
    this.volume += volume;
    this.hasTrades = true;
  }
}
