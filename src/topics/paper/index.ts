import type { Figure } from '../../exhibit/exhibits';
import type { Analysis } from '../analysis/analysis';
import { asDataset, eachAlone, ofDatasets } from '../recipes';
import { defineTopic } from '../topic';
import { appendixTables, glossaryTable } from './exhibits/appendix';
import { constantMacros } from './exhibits/constants';
import { effectiveRatesFinding, effectiveRatesTable } from './exhibits/effective-rate';
import { overshootCountsFigure } from './exhibits/overshoot-counts';
import { plateausFinding, plateausTable } from './exhibits/plateau';
import { readingTables } from './exhibits/readings';
import { predictionsTable, renewalFigure, renewalFinding, renewalTable } from './exhibits/renewal';
import { rerunsTable } from './exhibits/reruns';
import { powerLawsTable, scalingFigure, scalingFinding, SHADING, type Shading } from './exhibits/scaling';
import { sharesFinding, zonesTable } from './exhibits/zones';

export type { Plateau } from './plateau';
export { RENEWAL_SHARE } from './readings';
export type { Zone } from './zone';

const topic = defineTopic({
  tables: {
    /**
     * Tables 2 to 5: how to read each of the paper's four diagnostics. It takes no argument.
     * @example
     * await show(tables.readings().share);
     */
    readings: readingTables,
    /**
     * Table 6: the power laws of the event frequencies inside the paper's zone.
     * @example
     * await show(tables.powerLaws(await loadDatasets()));
     */
    powerLaws: ofDatasets(powerLawsTable),
    /**
     * Table 7: the paper's scaling zone, and the Dc share in it.
     * @example
     * await show(tables.zones(await loadDatasets()));
     */
    zones: ofDatasets(zonesTable),
    /**
     * The three estimates of the Dc share and the rate λ inside the paper's zone, with the integrated check.
     * @example
     * await show(tables.renewal(await loadDatasets()));
     */
    renewal: ofDatasets(renewalTable),
    /**
     * The paper's four predictions, each beside what is found inside the zone.
     * @example
     * await show(tables.predictions(await loadDatasets()));
     */
    predictions: ofDatasets(predictionsTable),
    /**
     * The rate that the zone's Dc share implies, beside the rate that is fitted to the lengths.
     * @example
     * await show(tables.effectiveRates(await loadDatasets()));
     */
    effectiveRates: ofDatasets(effectiveRatesTable),
    /**
     * The range of δ in which the share stays near 1 − 1/e, with its own fit.
     * @example
     * await show(tables.plateaus(await loadDatasets()));
     */
    plateaus: ofDatasets(plateausTable),
    /**
     * Each dataset from `fetch --paper`, beside the published dataset of the same days.
     * @example
     * await show(tables.reruns(await loadDatasets()));
     */
    reruns: ofDatasets(rerunsTable),
    /**
     * The two supplementary tables of a dataset, `counts` and `tests`, in the paper's columns and number formats.
     * @example
     * const [first] = await loadDatasets();
     * await show(tables.appendix(first).counts);
     */
    appendix: eachAlone('analysis', (_: Analysis, subject) => appendixTables(asDataset(subject))),
    /**
     * What the columns of the appendix mean. It takes no argument.
     * @example
     * await show(tables.glossary());
     */
    glossary: glossaryTable,
  },
  figures: {
    /**
     * Figure 1: the event frequencies and the Dc share against δ. It shades the paper's zone, or the range that `shade` names.
     * @example
     * await show(figures.scaling(await loadDatasets(), { shade: 'usable' }));
     */
    scaling: ofDatasets<Figure, Shading>(scalingFigure, SHADING),
    /**
     * Figure 2: the three estimates of the Dc share against δ.
     * @example
     * await show(figures.renewal(await loadDatasets()));
     */
    renewal: ofDatasets(renewalFigure),
    /**
     * Histograms of the number of overshoots in a cycle, against the fitted geometric law.
     * @example
     * await show(figures.overshootCounts(await loadDatasets()));
     */
    overshootCounts: ofDatasets(overshootCountsFigure),
  },
  findings: {
    /**
     * What the power laws show.
     * @example
     * await show(findings.scaling(await loadDatasets()));
     */
    scaling: ofDatasets(scalingFinding),
    /**
     * What the Dc share in the paper's zone shows.
     * @example
     * await show(findings.shares(await loadDatasets()));
     */
    shares: ofDatasets(sharesFinding),
    /**
     * Where the integrated check holds.
     * @example
     * await show(findings.renewal(await loadDatasets()));
     */
    renewal: ofDatasets(renewalFinding),
    /**
     * What the effective rate shows.
     * @example
     * await show(findings.effectiveRates(await loadDatasets()));
     */
    effectiveRates: ofDatasets(effectiveRatesFinding),
    /**
     * Where the plateau and the paper's zone agree.
     * @example
     * await show(findings.plateaus(await loadDatasets()));
     */
    plateaus: ofDatasets(plateausFinding),
    /**
     * The constants and settings that the paper's prose quotes, as LaTeX macros.
     * @example
     * await show(findings.constants(await loadDatasets()));
     */
    constants: ofDatasets(constantMacros),
  },
});

declare module '../topic' {
  interface Topics {
    paper: typeof topic;
  }
}
