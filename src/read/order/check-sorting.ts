// Refuses a table whose prices would be scrambled by sorting its rows by time, and warns of any other that was sorted.
import { mention } from '../../support/mention';
import { HOUR } from '../../support/time';
import { duration } from '../../support/words';
import { refuseHiddenInstruments } from '../checks/hidden-instruments';
import type { Reading } from '../reading';
import type { Table } from '../table';
import { nightSession, sortingWarning } from './causes';
import type { Sorter } from './sorter';

const FEWEST_ROWS = 20;
const MOST_SEARCHED = 10;

export async function checkSorting(table: Table, sorter: Sorter, reading: Reading): Promise<void> {
  const { disorder } = sorter;
  if (!disorder) return;
  const { sample, layout } = table;
  const { rows, share, longestStepBack, pathBefore, pathAfter } = disorder;
  // Prices in their true order lie close together, so sorting by the true time shortens their path.
  const isLonger = pathAfter > 1.5 * pathBefore;
  if (reading.sorted.add(table.name).size <= MOST_SEARCHED && isLonger)
    await refuseHiddenInstruments(table, reading);
  if (
    rows >= FEWEST_ROWS &&
    ((share > 0.2 && isLonger) || (share > 0.4 && pathAfter > 0.8 * pathBefore && longestStepBack > 1000))
  )
    sample.fail(
      `the times in ${sample.labels(layout.time, ' + ')} are mostly out of order, and sorting by them would scramble the prices. ${table.start?.betterTimes ?? `Check that this column is the time, and that the file holds one instrument; see ${mention('timeColumn')} and ${mention('symbolColumn')}.`}`,
    );
  if (layout.timeFormat.day !== undefined && longestStepBack > HOUR && pathAfter >= pathBefore) {
    sample.fail(
      `its time of day falls back by ${duration(longestStepBack)}, so it seems to hold several days or instruments. Give it a column of dates, or split it into a file for each day.${nightSession(table, sorter) ?? ''}`,
    );
  }
  reading.warn(sortingWarning(table, sorter, disorder));
}
