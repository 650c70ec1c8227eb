import { mention } from '../../support/mention';
import { listed, quoted } from '../../support/words';
import { findInstrumentColumns } from '../layout/instruments';
import { symbolOf } from '../layout/layout';
import { Sample } from '../layout/sample';
import { findSideColumn } from '../layout/side-column';
import type { Reading } from '../reading';
import { spreadOf, type Table } from '../table';

/** Searches a whole table for several instruments. Called when its first rows showed one, but its order or its jumps suggest more. */
export async function refuseHiddenInstruments(table: Table, reading: Reading): Promise<void> {
  const { sample, layout } = table;
  if (
    sample.isWhole ||
    sample.columnsExcept([...layout.time, ...layout.prices, ...layout.symbol]).length === 0
  )
    return;
  const rows = await spreadOf(table, sample.columns(), reading.task);
  const side = findSideColumn(new Sample(sample.file, sample.headings, rows));
  if (side !== undefined && layout.prices.length === 1 && reading.settings.priceColumn === undefined)
    sample.fail(
      `${sample.label(side)} marks rows as bids and asks, but one side starts too late to be paired. Sort the rows by time.`,
    );
  const further = findInstrumentColumns(sample, rows, layout);
  if (further.length === 0) return;
  const columns = [...layout.symbol, ...further];
  const symbols = [...new Set(rows.map((row) => symbolOf(row, columns)))].slice(0, 5);
  sample.fail(
    `${sample.labels(further)} ${further.length > 1 ? 'tell' : 'tells'} several instruments apart, such as ${listed(symbols.map(quoted))}. Choose one with ${mention('symbolColumn')} ${columns.map((each) => each + 1).join('+')} and ${mention('symbol')}.`,
  );
}
