import { ofDatasets } from '../recipes';
import { defineTopic } from '../topic';
import { marketsFinding } from './exhibits/finding';
import { marketsFigure, marketsTable } from './exhibits/markets';
import { abstractFinding, conclusionFinding, overviewFinding } from './exhibits/overview';

const topic = defineTopic({
  tables: {
    /**
     * A row for each market: its usable range, the share and the exponent there, whether it is shown to be fair, and what the readings say.
     * @example
     * await show(tables.markets(await loadDatasets()));
     */
    markets: ofDatasets(marketsTable),
  },
  figures: {
    /**
     * The Dc share of every market against δ, in units of its daily volatility.
     * @example
     * await show(figures.markets(await loadDatasets()));
     */
    markets: ofDatasets(marketsFigure),
  },
  findings: {
    /**
     * What the markets show: which ranges are shown to be fair, where they trend or revert, and what the data cannot show.
     * @example
     * await show(findings.markets(await loadDatasets()));
     */
    markets: ofDatasets(marketsFinding),
    /**
     * The results of all the datasets, in one paragraph.
     * @example
     * await show(findings.overview(await loadDatasets()));
     */
    overview: ofDatasets(overviewFinding),
    /**
     * The abstract of the replication.
     * @example
     * await show(findings.abstract(await loadDatasets()));
     */
    abstract: ofDatasets(abstractFinding),
    /**
     * The conclusion of the replication.
     * @example
     * await show(findings.conclusion(await loadDatasets()));
     */
    conclusion: ofDatasets(conclusionFinding),
  },
});

declare module '../topic' {
  interface Topics {
    markets: typeof topic;
  }
}
