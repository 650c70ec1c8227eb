import { draftOf, InputError } from '../support/errors';
import { mention } from '../support/mention';
import { listed, quoted } from '../support/words';
import { isUnsettled, settleDayOrders } from './checks/day-order';
import { settleDecimalMarks } from './checks/decimal-marks';
import { settleEmptySide } from './checks/empty-side';
import { refuseMixedDays, whyNoOverlap } from './checks/mixed-tables';
import { believableTimes, betterTimes } from './checks/time-column';
import type { Part } from './containers/bytes';
import { findFiles, STANDARD_INPUT } from './containers/find-files';
import { findParts } from './containers/parts';
import { openFrameTable } from './frames/frame-table';
import { symbolInName } from './layout/file-names';
import { joinPairs } from './layout/paired-files';
import type { Reading } from './reading';
import type { Table } from './table';
import { openTextTable } from './text/text-table';
import { misplacedShare } from './time/plausibility';

/** The samples of thousands of files would fill the memory, so all but the first are shortened once they have been used. */
const WHOLE_SAMPLES = 100;
const SHORT_SAMPLE_ROWS = 20;

/** The tables in some files, in the order of their first times. */
export async function openTables(patterns: readonly string[], reading: Reading): Promise<Table[]> {
  const parts = await findAllParts(patterns, reading);
  const tables: Table[] = [];
  const empty: string[] = [];
  for (const [done, part] of parts.entries()) {
    reading.task.report('opening', done / parts.length);
    await reading.task.checkpoint();
    const open = part.format === 'parquet' || part.format === 'arrow' ? openFrameTable : openTextTable;
    let table: Table | null;
    try {
      table = await open(part, reading);
    } catch (error) {
      if (!(part.mayBeNotes && error instanceof InputError && parts.length > 1)) throw error;
      reading.warn(`Left out ${draftOf(error)}`);
      continue;
    }
    if (!table) {
      empty.push(part.name);
      continue;
    }
    table.ifOverlapping = whyNoOverlap(part, reading.settings);
    if (!isUnsettled(table)) noteStart(table);
    if (tables.push(table) > WHOLE_SAMPLES) table.sample.rows.splice(SHORT_SAMPLE_ROWS);
  }
  if (tables.length === 0) {
    const reasons = reading.warnings().join(' ');
    throw new InputError(
      `${patterns.join(', ')}: no row with a time and a price. ${reasons || 'Check that the file is not empty.'}`,
    );
  }
  for (const name of empty) reading.warn(`${name} holds no prices, and was left out.`);
  await settleDayOrders(tables, reading);
  await settleDecimalMarks(tables, reading);
  for (const table of tables) {
    if (!table.start) noteStart(table);
    await settleEmptySide(table, reading);
  }
  refuseMixedDays(tables, reading.settings);
  return tables.sort((a, b) => (a.start?.time ?? 0) - (b.start?.time ?? 0));
}

async function findAllParts(patterns: readonly string[], reading: Reading): Promise<Part[]> {
  const files = findFiles(patterns);
  if (patterns.includes(STANDARD_INPUT)) files.push({ path: STANDARD_INPUT, isNamed: true });
  const all: Part[] = [];

  for (const { path, isNamed } of files) {
    await reading.task.checkpoint();
    if (!belongs(path, reading)) continue;
    const parts = await findParts(path, reading);
    const sheets = parts.filter(
      ({ sheet }) => sheet !== undefined && sheet.toLowerCase() === reading.settings.symbol?.toLowerCase(),
    );
    for (const part of sheets.length > 0 ? sheets : parts.filter(({ name }) => belongs(name, reading))) {
      const isOfOneSymbol = sheets.length > 0 || symbolInName(part.name) !== undefined;
      const mayBeNotes =
        part.sheet !== undefined || ((!isNamed || parts.length > 1) && /\.txt\)?$/i.test(part.name));
      all.push({ ...part, isOfOneSymbol, mayBeNotes });
    }
  }
  if (all.length === 0 && reading.otherSymbols.size > 0) {
    throw new InputError(
      `${patterns.join(', ')}: no file is of the symbol ${quoted(reading.settings.symbol ?? '')}. Give ${mention('symbol')} one of ${listed([...reading.otherSymbols].map(quoted))}.`,
    );
  }
  return joinPairs(all);
}

function belongs(name: string, reading: Reading): boolean {
  const symbol = symbolInName(name);
  return symbol === undefined || reading.admits(symbol, () => name);
}

function noteStart(table: Table): void {
  const { sample, layout } = table;
  const times = believableTimes(sample, layout);
  layout.timeFormat.newestFirst = times[0] > times[times.length - 1];
  table.start = {
    time: times.length > 0 ? Math.min(...times) : 0,
    isInOrder: times.every((time, row) => !(time < times[row - 1])),
    betterTimes: misplacedShare(times) > 0.1 ? betterTimes(sample, layout) : undefined,
  };
}
